package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.ForwardSettings;
import dev.sluice.node.Forwarder;
import dev.sluice.node.Node;
import dev.sluice.node.NodeRefusal;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

@Command(name = "forward",
        description = "Hand accepted transactions to their chains' nodes, in order and at least once.",
        footer = "%nA URL may hold user:password@; set such a one in the config file or as SLUICE_BITCOIN_NODE and so on.")
public final class ForwardCommand implements Subcommand {
    @Override
    public List<Setting<?>> flags() {
        return Stream.concat(ForwardSettings.ALL.stream(), Options.CLIENT.stream()).toList();
    }

    @Override
    public int run(Context context) {
        List<Node> nodes = ForwardSettings.nodes(context.settings());
        var progress = new Progress(context.terminal());
        // A forwarder that fails stops the others too.
        var stop = new CompletableFuture<Boolean>();
        var _ = context.lifetime().stopRequest().thenRun(() -> stop.complete(true));
        try (Cluster cluster = Cluster.connect(context.settings());
                var _ = ClusterWatch.ofOutagesOnly(cluster);
                ExecutorService threads = Executors.newCachedThreadPool()) {
            cluster.topics().createMissing(Topic.ACCEPTED, Topic.REFUSED);
            List<Future<Boolean>> running = new ArrayList<>();
            for (Node node : nodes) {
                context.terminal()
                        .note("Forwarding " + node.chain() + " (" + context.settings().get(ForwardSettings.NETWORK)
                                + ") from " + cluster.name(Topic.ACCEPTED) + " to " + node);
                running.add(threads.submit(() -> {
                    try {
                        new Forwarder(cluster, node, progress, stop).run();
                        return true;
                    } finally {
                        stop.complete(true);
                    }
                }));
            }
            for (Future<Boolean> each : running) {
                each.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new PipelineException("forwarding stopped", e);
        } finally {
            context.terminal().note(progress.summary());
        }
        return ExitCode.OK;
    }

    private static final class Progress implements Forwarder.Listener {
        private final Logger log = LoggerFactory.getLogger(ForwardCommand.class);
        private final Terminal terminal;
        private final LongAdder taken = new LongAdder();
        private final LongAdder known = new LongAdder();
        private final LongAdder refused = new LongAdder();

        Progress(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public void taken(boolean alreadyKnown) {
            (alreadyKnown ? known : taken).increment();
        }

        @Override
        public void refused(NodeRefusal refusal) {
            refused.increment();
            terminal.print(List.of(refusal.toJson()));
        }

        @Override
        public void outage(Node node, String cause) {
            log.warn("The {} node at {} is out: {}. Trying again, and skipping nothing", node.chain(), node,
                    Text.plain(cause));
        }

        @Override
        public void recovered(Node node) {
            log.info("The {} node at {} is back", node.chain(), node);
        }

        String summary() {
            return "Nodes took " + Text.count(taken.sum(), "transaction") + ", already had " + Text.number(known.sum())
                    + " and refused " + Text.number(refused.sum());
        }
    }
}
