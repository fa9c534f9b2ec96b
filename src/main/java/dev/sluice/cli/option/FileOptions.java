package dev.sluice.cli.option;

import dev.sluice.chain.Chains;
import dev.sluice.config.SettingException;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.files.FileEntry;
import dev.sluice.record.files.Parents;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.record.files.TransactionImporter;
import dev.sluice.service.Context;
import dev.sluice.spi.Chain;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How a command reads files of transactions. */
@Command
public final class FileOptions {
    public static final String FILES = "Files or folders of transactions, in any format that docs/files.md lists. - is standard input.";

    @Option(names = "--chain", paramLabel = "CHAIN",
            description = "The chain of transactions that don't name one, such as bare hex.")
    @Nullable
    String chain;

    @Option(names = "--network", paramLabel = "NETWORK",
            description = "The network of transactions that don't name one. Default: mainnet.")
    @Nullable
    String network;

    @Option(names = "--parents", paramLabel = "FILE",
            description = "A file of parent transactions, which supply the spent outputs. May be repeated.")
    List<String> parentNames = new ArrayList<>();

    /** Reads the files, runs {@code work} on batches side by side, and hands the results on in the files' order. */
    public <R> void process(List<String> names, Context context, @Nullable ProgressBar progress,
            Function<List<FileEntry>, R> work,
            Consumer<R> consumer) throws IOException {
        TransactionImporter importer = importer();
        var files = files(importer, parents(importer, context.terminal()), context.terminal());
        if (progress != null) {
            progress.expect(
                    SubmissionFiles.expand(names).stream().mapToLong(name -> Path.of(name).toFile().length()).sum());
        }
        var shown = new AtomicLong();
        try (var ordered = new OrderedExecutor<>(context.threads(), consumer)) {
            try {
                files.read(names, context.terminal().in(), batch -> {
                    ordered.submit(batch.stream().mapToLong(FileEntry::size).sum(), () -> work.apply(batch));
                    if (progress != null) {
                        progress.advance(batch.size(), files.bytesRead() - shown.getAndSet(files.bytesRead()));
                    }
                });
            } catch (IOException e) {
                // What came before the damage still gets its answer.
                ordered.finish();
                throw e;
            }
            ordered.finish();
        }
    }

    private static SubmissionFiles files(TransactionImporter importer, Parents parents, Terminal terminal) {
        return new SubmissionFiles(importer, parents, new ArchiveFiles(),
                warning -> terminal.error("warning: " + warning));
    }

    private TransactionImporter importer() {
        List<String> known = Chains.ALL.stream().map(Chain::name).toList();
        if (chain != null && !known.contains(Chains.canonicalName(chain))) {
            throw new SettingException(
                    "bad value '" + chain + "' for --chain: expected one of " + String.join(", ", known));
        }
        return TransactionImporter.of(chain, network);
    }

    private Parents parents(TransactionImporter importer, Terminal terminal) throws IOException {
        var parents = new Parents();
        files(importer.forParents(), new Parents(), terminal).read(parentNames, terminal.in(), batch -> {
            for (FileEntry entry : batch) {
                Received received = entry.read();
                if (received instanceof Unreadable unreadable) {
                    terminal.error("skipped a parent: " + unreadable.rejection().message());
                } else if (received instanceof Submission parent && !parents.add(parent)) {
                    terminal.error("skipped a parent: " + entry.place() + ": it is no transaction with outputs");
                }
            }
        });
        return parents;
    }
}
