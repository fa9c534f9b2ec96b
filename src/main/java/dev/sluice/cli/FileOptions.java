package dev.sluice.cli;

import dev.sluice.format.files.Entry;
import dev.sluice.format.files.SubmissionFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Parameters;

/** The files of submissions that a command reads. */
final class FileOptions {
    @Parameters(paramLabel = "FILE", arity = "1..*",
            description = "Submissions, one JSON object a line; - is standard input.")
    List<String> names = new ArrayList<>();

    /** Reads the files, runs {@code work} on batches side by side, and hands the results on in the files' order. */
    <R> void process(Context context, Function<List<Entry>, R> work, Consumer<R> consumer) throws IOException {
        try (var ordered = new InOrder<>(context.threads(), consumer)) {
            SubmissionFiles.read(names, context.terminal().in(),
                    batch -> ordered.submit(batch.stream().mapToLong(Entry::size).sum(), () -> work.apply(batch)));
            ordered.finish();
        }
    }
}
