package dev.sluice.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.core.Reason;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RelaySimulationTest {
    private static RelaySimulation simulation(String chain, double faultRate, Reason... faults) {
        return new RelaySimulation(new Traffic(1, new Mix(Set.of(chain), faultRate, Set.of(faults))));
    }

    private static List<Verdict> verdicts(RelaySimulation simulation, int steps) {
        try (Validator validator = Sluice.validator()) {
            return LongStream.range(0, steps).boxed().flatMap(index -> simulation.at(index).stream())
                    .map(validator::validate).toList();
        }
    }

    @Test
    void itBringsGoodRivalsAndDuplicates() {
        List<Verdict> verdicts = verdicts(simulation("generic", 0), 20);

        assertThat(verdicts).hasSize(2 + 21).allMatch(Verdict::isAccepted);
        assertThat(verdicts.stream().map(Verdict::txId).distinct()).hasSize(2 + 19);
    }

    @Test
    void oneRelayFailsMostlyAndAFewReasonsMakeMostRejections() {
        List<Verdict> verdicts = verdicts(simulation("bitcoin", 0.25), 400);

        Map<String, Double> failing = verdicts.stream().collect(Collectors.groupingBy(each -> each.labels().relay(),
                Collectors.averagingInt(each -> each.isAccepted() ? 0 : 1)));
        assertThat(failing.remove(RelaySimulation.BAD_RELAY)).isGreaterThan(0.7);
        assertThat(failing).hasSize(4).allSatisfy((_, share) -> assertThat(share).isLessThan(0.2));
        List<Long> counts = verdicts.stream().filter(each -> !each.isAccepted())
                .collect(Collectors.groupingBy(each -> each.rejection().reason(), Collectors.counting())).values()
                .stream().sorted(Comparator.reverseOrder()).toList();
        assertThat(counts.stream().limit(3).mapToLong(count -> count).sum()).isBetween(70L, 100L);
    }

    @Test
    void itKeepsToTheChainsAndFaultsThatWereAskedFor() {
        assertThat(verdicts(simulation("bitcoin", 1, Reason.LOCK_MISMATCH), 30).subList(2, 30))
                .allMatch(each -> each.labels().chain().equals("bitcoin")
                        && each.rejection().reason() == Reason.LOCK_MISMATCH);
    }
}
