package dev.sluice.cli;

import dev.sluice.config.Settings;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.crypto.Crypto;
import dev.sluice.stream.Cluster;
import dev.sluice.stream.ClusterWatch;
import dev.sluice.stream.Pipeline;
import dev.sluice.stream.RoundTrip;
import dev.sluice.web.OpenApi;
import dev.sluice.web.Probes;
import dev.sluice.web.Routes;
import dev.sluice.web.dashboard.Dashboard;
import dev.sluice.web.metrics.Metrics;
import dev.sluice.web.relay.Admission;
import dev.sluice.web.relay.ArcDoor;
import dev.sluice.web.relay.CheckRoute;
import dev.sluice.web.relay.Desk;
import dev.sluice.web.relay.StacksDoor;
import dev.sluice.web.relay.TransactionsRoute;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** All that a running pipeline offers over HTTP, with what that needs running beside it. */
final class ServiceRoutes implements AutoCloseable {
    private final Context context;
    private final ClusterWatch watch;
    private final RoundTrip roundTrip;
    private final Dashboard dashboard;
    private final Metrics metrics;

    ServiceRoutes(Context context, Cluster cluster, ClusterWatch watch, Crypto crypto) {
        this.context = context;
        this.watch = watch;
        this.roundTrip = new RoundTrip(cluster);
        this.dashboard = new Dashboard(cluster, watch);
        this.metrics = new Metrics(crypto, context.policy(), watch);
    }

    Metrics metrics() {
        return metrics;
    }

    List<Routes> of(Pipeline pipeline, BatchValidator validator) {
        Settings settings = context.settings();
        Supplier<Optional<String>> obstacle = () -> obstacle(pipeline);
        var admission = new Admission(settings);
        var desk = new Desk(settings, roundTrip, validator, obstacle);
        return List.of(new Probes(obstacle), new OpenApi(), dashboard, metrics, new TransactionsRoute(admission, desk),
                new CheckRoute(settings, admission, validator), new ArcDoor(settings, admission, desk),
                new StacksDoor(admission, desk));
    }

    private Optional<String> obstacle(Pipeline pipeline) {
        if (context.lifetime().stopRequest().isDone()) {
            return Optional.of("Sluice is stopping");
        }
        if (!watch.isAnswering()) {
            return Optional.of("Kafka does not answer");
        }
        return pipeline.isWorking() ? Optional.empty() : Optional.of("the pipeline has not joined its group");
    }

    @Override
    public void close() {
        roundTrip.close();
        dashboard.close();
    }
}
