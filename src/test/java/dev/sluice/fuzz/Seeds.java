package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Submission;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Samples;
import dev.sluice.traffic.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The project's own examples and traffic. */
final class Seeds {
    private Seeds() {}

    static String example(String file) {
        try {
            return Files.readString(Path.of("examples", file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Stream<Submission> of(String chain) {
        Stream<Submission> wallets = chain.equals("ckb") ? examples("ckb-wallets") : Stream.empty();
        return Stream.concat(Stream.concat(examples(chain), wallets),
                Samples.of(chain).stream().map(Sample::submission));
    }

    static Stream<Submission> examples() {
        return Chains.ALL.stream().flatMap(chain -> examples(chain.name()));
    }

    private static Stream<Submission> examples(String chain) {
        return example(chain + ".jsonl").lines()
                .map(line -> SubmissionJson.read(Bytes.wrap(line.getBytes(UTF_8)), Labels.NONE))
                .filter(Submission.class::isInstance).map(Submission.class::cast);
    }
}
