package dev.sluice.cli;

import dev.sluice.format.files.Entry;
import dev.sluice.format.files.SubmissionFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** How a command reads files of submissions. */
@Command
final class FileOptions {
    static final String FILES = "Submissions, one JSON object a line; - is standard input.";

    /** Reads the files, runs {@code work} on batches side by side, and hands the results on in the files' order. */
    <R> void process(List<String> names, Context context, @Nullable ProgressBar progress, Function<List<Entry>, R> work,
            Consumer<R> consumer) throws IOException {
        if (progress != null) {
            progress.expect(names.stream().mapToLong(name -> Path.of(name).toFile().length()).sum());
        }
        try (var ordered = new InOrder<>(context.threads(), consumer)) {
            SubmissionFiles.read(names, context.terminal().in(), batch -> {
                long bytes = batch.stream().mapToLong(Entry::size).sum();
                ordered.submit(bytes, () -> work.apply(batch));
                if (progress != null) {
                    progress.advance(batch.size(), bytes);
                }
            });
            ordered.finish();
        }
    }
}
