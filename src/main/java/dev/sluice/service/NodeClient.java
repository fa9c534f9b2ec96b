package dev.sluice.service;

import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.ValueType;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.node.Node;
import dev.sluice.node.NodeTasks;
import dev.sluice.node.Nodes;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.web.Probes;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** What {@code forward} and {@code ingest} share: the nodes, the cluster, optional metrics, and an orderly stop. */
public final class NodeClient implements AutoCloseable {
    public static final Setting<Integer> METRICS_PORT = new Setting<>("metrics-port", ValueType.integer(0, 65_535), "0",
            "The port on which forward and ingest serve /metrics, /health and /ready. 0 turns these routes off.");

    private final Context context;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final CompletableFuture<?> stopRequest;
    private final Nodes nodes;
    private final List<Node> usable;
    private final Cluster cluster;

    /** Throws {@link SettingException} unless a node passes the test. */
    public NodeClient(Context context, String purpose, Predicate<NodeLink> test) {
        this.context = context;
        this.nodes = new Nodes(context.settings());
        closers.push(nodes::close);
        try {
            this.usable = nodes.require(purpose, test);
            this.stopRequest = context.lifetime().stopRequest();
            this.cluster = Cluster.await(Cluster.addressIn(context.settings()), context.settings(), stopRequest);
            closers.push(cluster::close);
            var watch = ClusterWatch.ofOutagesOnly(cluster);
            closers.push(watch::close);
            serveMetrics(watch);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void serveMetrics(ClusterWatch watch) {
        int port = context.settings().get(METRICS_PORT);
        if (port != 0) {
            var web = new WebServer(
                    context.settings().with(Map.of(WebSettings.PORT.key(), String.valueOf(port)), METRICS_PORT.key()));
            closers.push(web::close);
            var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            nodes.meters().add(registry);
            web.serve(List.of(
                    new Probes(watch::outage),
                    routes -> routes.get("/metrics", request -> request
                            .contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape()))));
        }
    }

    public Nodes nodes() {
        return nodes;
    }

    public List<Node> usable() {
        return usable;
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Runs the task for each usable node, until all have ended, one has failed, or the process is asked to stop. */
    public void runForEachNode(String what, BiConsumer<Node, CompletableFuture<?>> task) {
        var tasks = new NodeTasks(what, usable, task);
        try (tasks) {
            CompletableFuture.anyOf(tasks.ended(), stopRequest).join();
            tasks.stop(NodeServices.STOP_GRACE);
            nodes.close();
        }
        tasks.rethrowFailure();
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
