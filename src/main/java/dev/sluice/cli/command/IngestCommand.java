package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.kafka.Clients;
import dev.sluice.kafka.Submitter;
import dev.sluice.kafka.Topic;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.ingest.Ingester;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.NodeClient;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "ingest", description = "Copy a node's mempool to the inbox, and follow new transactions.",
        footer = "%nThe pipeline needs the node too, in order to look up what these transactions spend.")
public final class IngestCommand implements Subcommand {
    @Override
    public List<Setting<?>> flags() {
        return Stream.of(NodeSettings.FLAGS, NodeSettings.FEEDS, List.<Setting<?>>of(NodeClient.METRICS_PORT),
                Options.CLIENT).flatMap(List::stream).toList();
    }

    @Override
    public int run(Context context) {
        Terminal terminal = context.terminal();
        try (var client = new NodeClient(context, "ingest from", NodeLink::listsMempool);
                BatchValidator validator = context.validator(Crypto.reference(), 1);
                var submitter = new Submitter(client.cluster(), Topic.INBOX, validator::txIdOf,
                        Clients::patientProducer)) {
            String inbox = client.cluster().name(Topic.INBOX);
            for (Node node : client.usable()) {
                terminal.note("Ingesting " + node.chain().name() + " (" + node.network() + ") from " + node + " to "
                        + inbox + ", by "
                        + Ingester.feedAddress(node, context.settings())
                                .map(address -> "its feed at " + address.replaceFirst("(//[^/]*)/.*", "$1"))
                                .orElse("polling"));
            }
            if (InboxTopic.forSubmissions(client.cluster()) != Topic.INBOX) {
                terminal.note("The running pipeline does not read " + inbox + "; give 'sluice run' the node too.");
            }
            client.runForEachNode("ingesting", (node, stop) -> new Ingester(node, context.settings(),
                    submission -> submitter.send(submission, tooLarge -> terminal.error(tooLarge.getMessage())),
                    client.nodes().meters()).run(stop));
            terminal.note("Wrote " + Text.count(submitter.flush(), "transaction") + " to " + inbox);
        }
        return ExitCode.OK;
    }
}
