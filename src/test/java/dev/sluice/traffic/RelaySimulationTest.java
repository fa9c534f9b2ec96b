package dev.sluice.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RelaySimulationTest {
    @Test
    void itBringsGoodRivalsAndRepeats() {
        var traffic = new Traffic(1, new Mix(Set.of("generic"), 0, Set.of()));
        List<Submission> rivals = RelaySimulation.at(traffic, 0);
        try (Validator validator = Sluice.validator()) {
            assertThat(rivals.stream().map(validator::validate)).hasSize(2).allMatch(Verdict::isAccepted)
                    .extracting(Verdict::txId).doesNotHaveDuplicates();
        }
        List<Submission> later = LongStream.range(1, 20).boxed()
                .flatMap(index -> RelaySimulation.at(traffic, index).stream())
                .toList();
        assertThat(later).hasSize(21);
        assertThat(Set.copyOf(later)).hasSize(19);
    }

    @Test
    void itKeepsToTheChainsThatWereAskedFor() {
        var traffic = new Traffic(1, new Mix(Set.of("bitcoin"), 0, Set.of()));

        assertThat(RelaySimulation.at(traffic, 0)).isNotEmpty().extracting(Submission::chain).containsOnly("bitcoin");
    }
}
