package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.node.NodeMonitor;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.Probes;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import dev.sluice.web.api.CheckEndpoint;
import dev.sluice.web.api.RepairEndpoint;
import dev.sluice.web.api.RequestLimiter;
import dev.sluice.web.dashboard.Dashboard;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "dashboard",
        description = "Serve the dashboard and the history for a pipeline that runs elsewhere.")
public final class DashboardCommand implements Subcommand {
    @Override
    public List<Setting<?>> flags() {
        return Stream
                .of(Options.CLIENT, List.<Setting<?>>of(WebSettings.PORT, WebSettings.HOST, KafkaSettings.DATA_DIR),
                        NodeSettings.FLAGS)
                .flatMap(List::stream).toList();
    }

    @Override
    public int run(Context context) {
        Settings settings = context.settings();
        CompletableFuture<?> stop = context.lifetime().stopRequest();
        Crypto crypto = context.crypto();
        Advisor advisor = context.advisor(crypto);
        var limiter = new RequestLimiter(settings);
        try (var nodes = new Nodes(settings);
                var web = new WebServer(settings);
                Cluster cluster = Cluster.await(Cluster.addressIn(settings), settings, stop);
                var watch = ClusterWatch.ofPipeline(cluster);
                var _ = new NodeMonitor(nodes.all(), settings);
                var dashboard = new Dashboard(cluster, watch, nodes::states, null);
                BatchValidator validator = context.validator(crypto, 1)) {
            var lookUp = new DirectLookUp(settings, validator, nodes, null);
            web.serve(List.of(dashboard, new CheckEndpoint(settings, limiter, validator, advisor, lookUp),
                    new RepairEndpoint(settings, limiter, advisor, lookUp),
                    new Probes(watch::outage)));
            context.terminal().note("The dashboard is ready at " + context.terminal().text().bold(web.url()));
            stop.join();
        }
        return ExitCode.OK;
    }
}
