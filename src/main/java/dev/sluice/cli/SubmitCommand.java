package dev.sluice.cli;

import dev.sluice.config.Setting;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.crypto.Crypto;
import dev.sluice.format.files.SubmissionFiles;
import dev.sluice.stream.Cluster;
import dev.sluice.stream.Submitter;
import dev.sluice.stream.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "submit", description = "Write files of transactions to the raw topic, keyed by txId.",
        footer = "%nExits with 0 if all are written, 1 if any could not be read or did not fit, and 2 if it could not run.")
final class SubmitCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = FileOptions.FILES)
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Override
    public List<Setting<?>> flags() {
        return Options.CLIENT;
    }

    @Override
    public int run(Context context) throws IOException {
        SubmissionFiles.requireReadable(names);
        var sender = new FileSender(context.terminal());
        try (BatchValidator validator = context.validator(Crypto.reference(), 1);
                Cluster cluster = Cluster.connect(context.settings());
                var submitter = new Submitter(cluster, validator::txIdOf)) {
            files.process(names, context, null, FileSender::read, batch -> sender.send(batch, submitter));
            context.terminal().note("Wrote " + Text.count(submitter.flush(), "transaction") + " to "
                    + cluster.name(Topic.RAW) + sender.failures());
        }
        return sender.sentAll() ? Cli.OK : Cli.SOME_REJECTED;
    }
}
