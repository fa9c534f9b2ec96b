package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.Node;
import dev.sluice.node.NodeMonitor;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.status.PipelineStatus;
import dev.sluice.status.StatusProbe;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Report whether the pipeline is working, with its instances, lag and topics.",
        footer = "%nIf records are waiting, it watches for progress for up to 10 s. Exits with 0 if the pipeline is working, 1 if it "
                + "is not, and 2 if it can't tell.")
public final class StatusCommand implements Subcommand {
    @Option(names = "--json", description = "Print it as one JSON object.")
    boolean json;

    /** {@code offsets} is how many the topic holds. Transactions' markers take some, so it is above the records. */
    private record TopicRow(ClusterQueries.TopicInfo info, long offsets) {}

    @Override
    public List<Setting<?>> flags() {
        return Stream.concat(Options.CLIENT.stream(), NodeSettings.FLAGS.stream()).toList();
    }

    @Override
    public int run(Context context) {
        try (var nodes = new Nodes(context.settings());
                var monitor = new NodeMonitor(nodes.all(), context.settings())) {
            PipelineStatus status;
            List<TopicRow> topics = List.of();
            try (Cluster cluster = Cluster.connect(context.settings()); var queries = new ClusterQueries(cluster)) {
                status = new StatusProbe(cluster, queries).settle();
                topics = topics(queries, context.terminal());
            } catch (PipelineException e) {
                status = PipelineStatus.unknown(e.getMessage());
            }
            monitor.awaitFirstChecks();
            return print(status, topics, nodes.states(), context.terminal());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return ExitCode.COULD_NOT_RUN;
        }
    }

    /** The nodes don't decide the exit code: the instances may reach a node that this machine can't. */
    private int print(PipelineStatus status, List<TopicRow> topics, List<Node.State> nodes, Terminal terminal) {
        if (json) {
            terminal.print(List.of(json(status, topics, nodes)));
        } else if (status.state() == PipelineStatus.State.UNKNOWN) {
            terminal.error(status.summary());
        } else {
            terminal.print(draw(status, topics, nodes, terminal.text()));
        }
        return switch (status.state()) {
            case LIVE -> ExitCode.OK;
            case STALLED, NO_INSTANCES -> ExitCode.NOT_WORKING;
            case UNKNOWN -> ExitCode.COULD_NOT_RUN;
        };
    }

    /** An output partition with no leader stalls the pipeline, and must not hide that status. */
    private static List<TopicRow> topics(ClusterQueries queries, Terminal terminal) {
        try {
            return queries.describe(List.of(Topic.values())).stream()
                    .filter(info -> info.denied() || !info.partitions().isEmpty())
                    .map(info -> new TopicRow(info,
                            sum(queries.ends(info.partitions())) - sum(queries.starts(info.partitions()))))
                    .toList();
        } catch (PipelineException e) {
            terminal.error("the topics are not listed: " + e.getMessage());
            return List.of();
        }
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(offset -> offset).sum();
    }

    private static byte[] json(PipelineStatus status, List<TopicRow> topics, List<Node.State> nodes) {
        return Json.write(json -> {
            json.writeStartObject();
            status.writeFields(json);
            Json.writeArray(json, "nodes", nodes, Node.State::write);
            Json.writeArray(json, "topics", topics, (out, topic) -> {
                out.writeStartObject();
                out.writeStringField("name", topic.info().name());
                if (topic.info().denied()) {
                    out.writeBooleanField("denied", true);
                } else {
                    out.writeNumberField("partitions", topic.info().partitions().size());
                    out.writeNumberField("offsets", topic.offsets());
                }
                out.writeEndObject();
            });
            json.writeEndObject();
        });
    }

    private static String draw(PipelineStatus status, List<TopicRow> topics, List<Node.State> nodes, Text text) {
        String headline = status.state() == PipelineStatus.State.LIVE
                ? text.green("● Live")
                : text.red(status.state() == PipelineStatus.State.STALLED ? "● Stalled" : "● No instances");
        var lines = new StringJoiner("\n").add(headline + "  " + Text.plain(status.summary()));
        if (!status.instances().isEmpty()) {
            lines.add("").add(text.bold("Instances"));
        }
        for (PipelineStatus.Instance instance : status.instances()) {
            lines.add("  " + Text.plain(instance.host()) + "  " + text.dim(Text.plain(instance.id())) + "  "
                    + (instance.partitions().isEmpty()
                            ? "no partitions"
                            : "partitions " + instance.partitions().stream().map(String::valueOf)
                                    .collect(Collectors.joining(", "))));
        }
        if (!nodes.isEmpty()) {
            lines.add("").add(text.bold("Nodes, as reached from this machine"));
        }
        for (Node.State node : nodes) {
            lines.add("  " + node.chain() + "  " + text.dim(node.address()) + "  "
                    + (node.isUp() ? text.green("up") : text.red("down: " + node.problem())));
        }
        if (!topics.isEmpty()) {
            lines.add("").add(text.bold("Topics"));
        }
        int width = topics.stream().mapToInt(topic -> topic.info().name().length()).max().orElse(0);
        for (TopicRow topic : topics) {
            Long lag = status.waiting().get(topic.info().topic());
            lines.add("  " + Text.padded(topic.info().name(), width) + "  " + (topic.info().denied()
                    ? text.dim("no right to describe it")
                    : Text.count(topic.info().partitions().size(), "partition") + ", "
                            + Text.count(topic.offsets(), "offset")
                            + (lag == null ? "" : ", lag " + Text.number(lag))));
        }
        return lines.toString();
    }
}
