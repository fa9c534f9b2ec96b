package dev.sluice.cli.command;

import dev.sluice.cli.option.FileOptions;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Submitter;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Text;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "submit",
        description = "Send files of transactions to the pipeline: to the raw topic, or to the inbox if it is on.",
        footer = "%nExits with 0 if all are written, 1 if any was unreadable or too large, and 2 if it could not run.")
public final class SubmitCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = FileOptions.FILES)
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Override
    public List<Setting<?>> flags() {
        return Stream.concat(Options.CLIENT.stream(), Stream.of(NodeSettings.INBOX)).toList();
    }

    @Override
    public int run(Context context) throws IOException {
        SubmissionFiles.requireReadable(names);
        var sender = new FileSender(context.terminal());
        try (BatchValidator validator = context.validator(Crypto.reference(), 1);
                Cluster cluster = Cluster.connect(context.settings());
                var submitter = new Submitter(cluster, InboxTopic.forSubmissions(cluster), validator::txIdOf)) {
            files.process(names, context, null, FileSender::read, batch -> sender.send(batch, submitter));
            context.terminal().note("Wrote " + Text.count(submitter.flush(), "transaction") + " to "
                    + submitter.topic() + sender.failures());
        }
        return sender.sentAll() ? ExitCode.OK : ExitCode.SOME_REJECTED;
    }
}
