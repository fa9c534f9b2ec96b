package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Sluice;
import dev.sluice.bench.SignedTraffic;
import dev.sluice.cli.option.OrderedExecutor;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.archive.Parts;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one record of a file through a whole command, beside the validator alone, on mixed traffic. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(FilesBenchmark.RECORDS)
// The compiler needs most of a minute for all the chains, and takes a core from the second thread until then.
@Warmup(iterations = 40, time = 1)
public class FilesBenchmark {
    static final int RECORDS = 16_384;
    /** Each stands once in each partition of the archive, so that none is a repeat. */
    private static final int DISTINCT = 2_048;
    private static final int BATCH = 256;

    @Param({"1", "2"})
    public int threads;

    private List<Submission> traffic;
    private Validator validator;
    private Path folder;

    @Setup(Level.Trial)
    public void write() throws IOException {
        traffic = SignedTraffic.of(Set.of(), 0, DISTINCT);
        validator = Sluice.validator(Map.of("threads", "1"));
        Crypto.fast().warmUp();
        List<Verdict> verdicts = validator.validate(traffic);
        // On one thread, which leaves a core to the compiler. The cold rows give what this costs a real run.
        while (Crypto.fast().descriptions().values().stream().anyMatch(verifier -> verifier.contains("warm"))) {
            validator.validate(traffic);
        }
        folder = Files.createTempDirectory("sluice-bench");
        Files.write(folder.resolve("traffic.jsonl"), IntStream.range(0, RECORDS)
                .mapToObj(i -> new String(SubmissionJson.write(traffic.get(i % DISTINCT)), UTF_8)).toList());
        for (int number = 0; number < RECORDS / DISTINCT; number++) {
            int partition = number;
            Parts.write(folder.resolve("archive"), new OffsetSpan(partition, 0, DISTINCT), IntStream.range(0, DISTINCT)
                    .mapToObj(i -> Parts.recorded(partition, i, i, traffic.get(i), verdicts.get(i))));
        }
    }

    @TearDown
    public void delete() throws IOException {
        validator.close();
        Utils.delete(folder.toFile());
    }

    /** Whole batches on each thread, from memory: the most that a command could reach. */
    @Benchmark
    public void validator() {
        try (var ordered = new OrderedExecutor<List<Verdict>>(threads, _ -> {})) {
            for (int from = 0; from < RECORDS; from += BATCH) {
                List<Submission> batch = traffic.subList(from % DISTINCT, from % DISTINCT + BATCH);
                ordered.submit(0, () -> validator.validate(batch));
            }
            ordered.finish();
        }
    }

    @Benchmark
    public void verify() {
        run("verify", "traffic.jsonl");
    }

    @Benchmark
    public void replay() {
        run("replay", "archive");
    }

    private void run(String command, String file) {
        var nowhere = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(), Map.of(), false);
        String[] arguments = {command, folder.resolve(file).toString(), "--threads", String.valueOf(threads)};
        if (Cli.run(arguments, nowhere, new Lifetime()) != ExitCode.OK) {
            throw new IllegalStateException(command + " did not accept every record");
        }
    }
}
