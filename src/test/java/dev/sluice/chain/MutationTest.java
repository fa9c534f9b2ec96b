package dev.sluice.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.testing.Samples;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages generated transactions of every chain at random. */
@Tag("slow")
class MutationTest {
    private static final int MUTANTS_PER_SAMPLE = 150;
    private static final int HEAD_BYTES = 700;

    private final Random random = new Random(404);

    @ParameterizedTest
    @MethodSource("dev.sluice.traffic.Traffic#chains")
    void noDamageCausesAnInternalError(String chain) {
        Set<Reason> seen = new HashSet<>();
        for (Sample sample : Samples.of(chain)) {
            List<Submission> mutants = Stream.generate(() -> mutate(sample.submission())).limit(MUTANTS_PER_SAMPLE)
                    .toList();
            Validators.verdicts(mutants, Map.of()).forEach(verdict -> seen.add(Validators.reason(verdict)));
            assertThat(seen).as("mutants of %s", sample.submission().id()).doesNotContain(Reason.INTERNAL_ERROR);
        }
        assertThat(seen).as("the damage reaches from the decoder to the signatures")
                .contains(Reason.MALFORMED_TRANSACTION, Reason.INVALID_SIGNATURE);
    }

    private Submission mutate(Submission original) {
        Bytes tx = original.tx();
        List<SpentOutput> spent = new ArrayList<>(original.spent());
        if (spent.isEmpty() || random.nextInt(4) > 0) {
            tx = mutate(tx);
        } else {
            int at = random.nextInt(spent.size());
            SpentOutput output = spent.get(at);
            switch (random.nextInt(8)) {
                case 0 -> spent.remove(at);
                case 1 -> spent.add(output);
                default -> spent.set(at, new SpentOutput(mutate(output.output()), output.data(), output.height()));
            }
        }
        return new Submission(original.id(), original.chain(), original.network(), tx, spent, original.relay());
    }

    private Bytes mutate(Bytes original) {
        byte[] bytes = original.toArray();
        if (bytes.length == 0) {
            return original;
        }
        // Structure lies near the start; the rest of a large transaction is mostly signatures.
        int at = random.nextInt(random.nextInt(10) == 0 ? bytes.length : Math.min(bytes.length, HEAD_BYTES));
        int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
        switch (random.nextInt(7)) {
            case 0 -> bytes = Arrays.copyOf(bytes, random.nextBoolean() ? at : bytes.length + end - at);
            case 1 -> Arrays.fill(bytes, at, end, (byte) 0);
            case 2 -> Arrays.fill(bytes, at, end, (byte) 0xff);
            case 3 -> bytes[at] = (byte) (bytes[at] + random.nextInt(-4, 5));
            case 4 -> System.arraycopy(bytes, end, bytes, at, bytes.length - end);
            default -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
        }
        return Bytes.wrap(bytes);
    }
}
