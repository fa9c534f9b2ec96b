package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.cli.option.RangeOptions;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.forward.ForwardResults;
import dev.sluice.node.forward.Forwarder;
import dev.sluice.node.forward.NodeRefusal;
import dev.sluice.node.forward.Resender;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.NodeClient;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "forward",
        description = "Send accepted transactions to their chains' nodes, parents first and at least once.",
        footer = "%nA node's URL may hold user:password@. Put such a URL in the config file, or in a variable such as SLUICE_BITCOIN_NODE. "
                + "With --resend it exits with 0 if the nodes have everything, 1 if they refused any, and 3 if part was not sent.")
public final class ForwardCommand implements Subcommand {
    /** An operator is waiting, so a refusal that can pass is tried for much less than in a service. */
    private static final String RESEND_RETRY = "5s";

    enum Resend {
        ACCEPTED, REFUSED
    }

    @Option(names = "--resend", paramLabel = "WHAT",
            description = "Send past transactions again, then exit. WHAT is accepted for all of them, or refused for those that the node refused.")
    @Nullable
    Resend resend;

    @Option(names = "--from", paramLabel = "TIME", converter = RangeOptions.Time.class,
            description = "With --resend: start at this time, such as 2026-01-31T14:00, or 2h for two hours ago.")
    @Nullable
    Instant from;

    @Option(names = "--to", paramLabel = "TIME", converter = RangeOptions.Time.class,
            description = "With --resend: end before this time.")
    @Nullable
    Instant to;

    @Override
    public List<Setting<?>> flags() {
        return Stream.of(NodeSettings.FLAGS, List.<Setting<?>>of(NodeClient.METRICS_PORT), Options.CLIENT)
                .flatMap(List::stream).toList();
    }

    @Override
    public int run(Context given) {
        if (resend == null && (from != null || to != null)) {
            throw new SettingException("--from and --to need --resend");
        }
        Terminal terminal = given.terminal();
        Context context = resend == null
                ? given
                : new Context(given.settings().withDefault(NodeSettings.FORWARD_RETRY, RESEND_RETRY)
                        .with(Map.of(NodeClient.METRICS_PORT.key(), "0"), "--resend"), terminal, given.lifetime());
        try (var client = new NodeClient(context, "forward to", _ -> true);
                var results = new ForwardResults(client.cluster(), client.nodes(),
                        refusal -> print(refusal, terminal))) {
            client.usable().forEach(
                    node -> terminal.note("Forwarding " + node.chain().name() + " (" + node.network() + ") from "
                            + client.cluster().name(Topic.ACCEPTED) + " to " + node));
            try {
                return resend == null ? follow(client, results) : resend(client, results);
            } finally {
                terminal.note("Nodes took " + Text.count(results.total(NodeReply.Success.TAKEN), "transaction")
                        + ", already had "
                        + Text.number(results.total(NodeReply.Success.KNOWN) + results.total(NodeReply.Success.MINED))
                        + " and refused " + Text.number(results.totalRefused()));
            }
        }
    }

    private static synchronized void print(NodeRefusal refusal, Terminal terminal) {
        terminal.print(List.of(refusal.toJson()));
    }

    private static int follow(NodeClient client, ForwardResults results) {
        client.runForEachNode("forwarding",
                (node, stop) -> new Forwarder(client.cluster(), node, results, client.nodes().meters()).run(stop));
        return ExitCode.OK;
    }

    private int resend(NodeClient client, ForwardResults results) {
        var selection = new Resender.Selection(Objects.requireNonNullElse(from, Instant.EPOCH),
                Objects.requireNonNullElse(to, Instant.MAX), resend == Resend.REFUSED);
        var isPartial = new AtomicBoolean();
        client.runForEachNode("forwarding", (node, stop) -> {
            if (!new Resender(client.cluster(), node, results, selection).run(stop)) {
                isPartial.set(true);
            }
        });
        return results.totalRefused() > 0
                ? ExitCode.SOME_REJECTED
                : isPartial.get() ? ExitCode.PART_MISSING : ExitCode.OK;
    }
}
