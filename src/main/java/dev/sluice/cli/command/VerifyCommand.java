package dev.sluice.cli.command;

import dev.sluice.cli.option.FileLookUp;
import dev.sluice.cli.option.FileOptions;
import dev.sluice.cli.option.VerdictOptions;
import dev.sluice.config.Setting;
import dev.sluice.core.Received;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Explanation;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.files.FileEntry;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.VerdictCounts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Validate files of transactions, without Kafka.",
        footer = "%nExits with 0 if all are accepted, 1 if any is rejected, and 2 if it could not run.")
public final class VerifyCommand implements Subcommand {
    /** In a file, a transaction of a thousand inputs takes more than this. */
    private static final int LARGE_BYTES = 128 << 10;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = FileOptions.FILES)
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Mixin
    VerdictOptions printing;

    @Override
    public List<Setting<?>> flags() {
        return FileLookUp.flags();
    }

    @Override
    public int run(Context context) throws IOException {
        Terminal terminal = context.terminal();
        var tally = new VerdictCounts();
        Crypto crypto = context.crypto();
        Advisor advisor = context.advisor(crypto);
        // Each thread takes whole batches. Only a batch with a large transaction is worth sharing among threads.
        try (Validator alone = context.validator(crypto, 1);
                Validator shared = context.validator(crypto, context.threads());
                var lookUp = new FileLookUp(context)) {
            files.process(names, context, null, batch -> {
                Validator validator = batch.stream().anyMatch(entry -> entry.size() > LARGE_BYTES) ? shared : alone;
                var read = new ConcurrentHashMap<FileEntry, DirectLookUp.Result>();
                Function<FileEntry, DirectLookUp.Result> completed = lookUp.complete(batch);
                List<Verdict> verdicts = validator.validate(batch,
                        entry -> read.computeIfAbsent(entry, completed).received());
                tally.add(IntStream.range(0, batch.size()).mapToObj(i -> batch.get(i).withSigners(verdicts.get(i)))
                        .toList());
                return IntStream.range(0, batch.size())
                        .mapToObj(i -> render(batch.get(i), read.get(batch.get(i)), verdicts.get(i), advisor, terminal))
                        .toList();
            }, terminal::print);
        }
        if (tally.total() != 1 && !printing.json) {
            terminal.note((printing.explain || tally.total() == 0 ? "" : "\n") + tally.summary(terminal.text()));
        }
        return tally.rejected() == 0 ? ExitCode.OK : ExitCode.SOME_REJECTED;
    }

    /** {@code read} is null if reading the entry failed, which its verdict reports. */
    private byte[] render(FileEntry entry, DirectLookUp.@Nullable Result read, Verdict verdict, Advisor advisor,
            Terminal terminal) {
        Explanation explanation = Explanation.NONE;
        if (read != null) {
            Received received = read.received();
            explanation = printing.explain
                    ? advisor.explain(received, verdict, entry.namedKeys())
                    : advisor.remark(received, verdict);
        }
        return printing.render(PublishedVerdict.of(entry.withAdvice(read == null ? verdict : read.explain(verdict))),
                explanation, entry.place(),
                terminal.text());
    }
}
