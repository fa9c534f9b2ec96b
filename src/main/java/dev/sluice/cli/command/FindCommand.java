package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.history.Story;
import dev.sluice.history.TopicSearch;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.EntryText;
import dev.sluice.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "find", description = "Print one transaction's verdicts, conflicts and forwarding results.",
        footer = "%nIt scans the output topics in full. Exits with 0 if the transaction is found, 1 if not, and 2 if it could not run.")
public final class FindCommand implements Subcommand {
    @Parameters(paramLabel = "TXID", description = "The transaction's id, in hex.")
    String txId = "";

    @Option(names = "--json", description = "Print it as one JSON object.")
    boolean json;

    @Override
    public List<Setting<?>> flags() {
        return Options.CLIENT;
    }

    @Override
    public int run(Context context) {
        if (!Story.canonical(txId).matches("[0-9a-f]{64}")) {
            throw new SettingException("'" + txId + "' is not a txId: expected 64 hex digits");
        }
        Terminal terminal = context.terminal();
        try (Cluster cluster = Cluster.connect(context.settings())) {
            TopicSearch search = TopicSearch.run(cluster, txId);
            Story story = search.story();
            boolean found = !story.entries().isEmpty();
            if (!search.denied().isEmpty()) {
                terminal.error("not searched, for lack of the right to read: " + String.join(", ", search.denied()));
            }
            if (!found && Stream.of(Topic.ACCEPTED, Topic.REJECTED).map(cluster::name)
                    .anyMatch(search.denied()::contains)) {
                return ExitCode.COULD_NOT_RUN;
            }
            if (json) {
                terminal.print(List.of(Json.write(story::write)));
            } else if (found) {
                terminal.print(new EntryText(terminal.text(), true).draw(story));
            } else {
                terminal.note("The topics hold nothing on " + story.txId() + ". It never came, did not decode, is past "
                        + "their retention, or still waits: 'sluice status' shows the lag.");
            }
            return found ? ExitCode.OK : ExitCode.NOT_FOUND;
        }
    }
}
