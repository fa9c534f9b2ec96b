package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Submission;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Distinct, generated transactions. Signing is slow, so they are kept under target/. */
public final class SignedTraffic {
    private SignedTraffic() {}

    /** No chain means all. */
    public static List<Submission> of(Set<String> chains, double faultRate, int count) throws IOException {
        Path file = Path.of("target", "benchmark-input",
                "traffic-" + String.join("-", new TreeSet<>(chains)) + "-" + faultRate + "-" + count);
        if (!Files.exists(file)) {
            var traffic = new Traffic(1,
                    new Mix(chains.isEmpty() ? Set.copyOf(Traffic.chains()) : chains, faultRate, Set.of()));
            Path partial = Files.createTempFile(Files.createDirectories(file.getParent()), "partial", null);
            Files.write(partial, LongStream.range(0, count).parallel()
                    .mapToObj(index -> new String(SubmissionJson.write(traffic.sample(index).submission()), UTF_8))
                    .toList());
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return Files.readAllLines(file).stream()
                .map(line -> (Submission) SubmissionJson.read(Bytes.wrap(line.getBytes(UTF_8)), Labels.NONE))
                .toList();
    }
}
