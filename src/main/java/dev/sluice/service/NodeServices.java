package dev.sluice.service;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.RequestReplyClient;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeMonitor;
import dev.sluice.node.NodeTasks;
import dev.sluice.node.Nodes;
import dev.sluice.node.forward.ForwardResults;
import dev.sluice.node.forward.Forwarder;
import dev.sluice.node.resolve.AcceptedFollower;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.validation.BatchValidator;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The parts of a running instance that use nodes: the inbox's resolver, look-ups for dry runs, and the forwarders. */
public final class NodeServices implements AutoCloseable {
    /** How long a stop waits for a node's answer, before the call is cancelled. */
    public static final Duration STOP_GRACE = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Nodes nodes;
    private final @Nullable InboxResolver resolver;
    private final DirectLookUp lookUp;
    private @Nullable AcceptedFollower follower;
    private @Nullable ForwardResults results;
    private @Nullable NodeTasks forwarders;
    private @Nullable NodeMonitor monitor;

    NodeServices(Cluster cluster, Nodes nodes, BatchValidator validator) {
        this.cluster = cluster;
        this.nodes = nodes;
        this.resolver = InboxTopic.prepare(cluster) ? new InboxResolver(cluster.settings(), validator, nodes) : null;
        this.lookUp = new DirectLookUp(cluster.settings(), validator, nodes, resolver);
    }

    /** Call it once the accepted topic exists. */
    void start(boolean forwards) {
        follower = resolver == null ? null : new AcceptedFollower(cluster, resolver);
        if (forwards) {
            var recorded = new ForwardResults(cluster, nodes, _ -> {});
            results = recorded;
            forwarders = new NodeTasks("forwarding", nodes.all(),
                    (node, stop) -> new Forwarder(cluster, node, recorded, nodes.meters()).run(stop));
        } else {
            // A node that nothing calls would count as down in the metrics.
            monitor = new NodeMonitor(
                    nodes.all().stream().filter(node -> resolver == null || !resolver.uses(node)).toList(),
                    cluster.settings());
        }
    }

    public Nodes nodes() {
        return nodes;
    }

    /** Null if the inbox is off. */
    public @Nullable InboxResolver resolver() {
        return resolver;
    }

    public DirectLookUp lookUp() {
        return lookUp;
    }

    /** A record whose sender is waiting gives up on its parent early, so that the verdict comes before the request times out. */
    RequestReplyClient requests(Duration requestTimeout) {
        return resolver == null
                ? new RequestReplyClient(cluster)
                : new RequestReplyClient(cluster, Topic.INBOX,
                        Map.of(InboxTopic.WAIT_HEADER, String.valueOf(requestTimeout.toMillis() / 3 * 2)));
    }

    /** Completes if the forwarders have ended. */
    CompletableFuture<?> ended() {
        return forwarders == null ? new CompletableFuture<>() : forwarders.ended();
    }

    void rethrowFailure() {
        if (forwarders != null) {
            forwarders.rethrowFailure();
        }
    }

    @Override
    public void close() {
        Optional.ofNullable(forwarders).ifPresent(tasks -> tasks.stop(STOP_GRACE));
        Optional.ofNullable(monitor).ifPresent(NodeMonitor::close);
        nodes.close();
        Optional.ofNullable(forwarders).ifPresent(NodeTasks::close);
        Optional.ofNullable(results).ifPresent(ForwardResults::close);
        Optional.ofNullable(follower).ifPresent(AcceptedFollower::close);
        Optional.ofNullable(resolver).ifPresent(InboxResolver::close);
    }
}
