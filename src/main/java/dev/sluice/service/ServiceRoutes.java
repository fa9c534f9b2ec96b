package dev.sluice.service;

import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.history.History;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.RequestReplyClient;
import dev.sluice.pipeline.Pipeline;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.OpenApi;
import dev.sluice.web.Probes;
import dev.sluice.web.Routes;
import dev.sluice.web.api.ApiSettings;
import dev.sluice.web.api.ArcEndpoint;
import dev.sluice.web.api.ArcInfoEndpoint;
import dev.sluice.web.api.CheckEndpoint;
import dev.sluice.web.api.RepairEndpoint;
import dev.sluice.web.api.RequestLimiter;
import dev.sluice.web.api.RpcEndpoint;
import dev.sluice.web.api.StacksEndpoint;
import dev.sluice.web.api.SubmissionService;
import dev.sluice.web.api.TransactionsEndpoint;
import dev.sluice.web.dashboard.Dashboard;
import dev.sluice.web.metrics.Metrics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** All that a running pipeline offers over HTTP, with what that needs running beside it. */
public final class ServiceRoutes implements AutoCloseable {
    private final Context context;
    private final ClusterWatch watch;
    private final RequestReplyClient requests;
    private final Dashboard dashboard;
    private final Metrics metrics;
    private final Advisor advisor;
    private final NodeServices nodes;

    public ServiceRoutes(Context context, Cluster cluster, ClusterWatch watch, NodeServices nodes, Crypto crypto) {
        this.context = context;
        this.watch = watch;
        this.nodes = nodes;
        this.advisor = context.advisor(crypto);
        this.requests = nodes.requests(context.settings().get(ApiSettings.TIMEOUT));
        this.dashboard = new Dashboard(cluster, watch, nodes.nodes()::states, nodes.resolver());
        this.metrics = new Metrics(crypto, context.policy(), watch);
        nodes.nodes().meters().add(metrics.registry());
        if (nodes.resolver() != null) {
            metrics.gauge("sluice.inbox.lag.records", "Inbox records that no instance has read yet",
                    watch.watchInboxLag());
        }
        History history = dashboard.history();
        if (!history.retention().isZero()) {
            metrics.gauge("sluice.history.up", "0 while the history has stopped on a fault",
                    () -> OptionalLong.of(history.progress().state() == History.State.FAILED ? 0 : 1));
        }
    }

    Metrics metrics() {
        return metrics;
    }

    public List<Routes> of(Pipeline pipeline, BatchValidator validator) {
        Settings settings = context.settings();
        Supplier<Optional<String>> notReadyCause = () -> notReadyCause(pipeline);
        var limiter = new RequestLimiter(settings);
        var service = new SubmissionService(settings, requests, validator, notReadyCause);
        var stacks = new StacksEndpoint(limiter, service);
        metrics.counter("sluice.stacks.dropped", "Stacks events and transactions that could never be taken",
                stacks::dropped);
        return List.of(new Probes(notReadyCause), new OpenApi(), dashboard, metrics,
                new TransactionsEndpoint(limiter, service),
                new CheckEndpoint(settings, limiter, validator, advisor, nodes.lookUp()),
                new RepairEndpoint(settings, limiter, advisor, nodes.lookUp()),
                new RpcEndpoint(settings, limiter, service, validator, nodes.nodes(), nodes.lookUp()),
                new ArcInfoEndpoint(settings, context.policy(), dashboard.history(), notReadyCause),
                new ArcEndpoint(settings, limiter, service),
                stacks);
    }

    private Optional<String> notReadyCause(Pipeline pipeline) {
        if (context.lifetime().stopRequest().isDone()) {
            return Optional.of("Sluice is stopping");
        }
        return watch.blockage().or(
                () -> pipeline.isWorking() ? Optional.empty() : Optional.of("the pipeline has not joined its group"));
    }

    @Override
    public void close() {
        requests.close();
        dashboard.close();
    }
}
