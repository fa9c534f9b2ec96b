package dev.sluice.web.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.spi.Claims;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final Instant NOW = Instant.parse("2030-01-01T12:00:00Z");
    private static final Filter FAULTS = new Filter("", "", "", "", false);
    private static final String LONG_MESSAGE = "x".repeat(1_000);

    private final History history = new History();
    private long offset;

    /** A null reason stands for an acceptance. */
    private void add(String txId, Reason reason, String relay, Instant judgedAt) {
        var verdict = new Verdict(new Labels(null, "ckb", "mainnet", relay), txId,
                reason == null ? null : Rejection.of(reason, LONG_MESSAGE), List.of(), false, "policy");
        history.add(
                new PublishedVerdict(verdict, new Source("raw", 0, offset++), judgedAt.minusMillis(100), judgedAt,
                        null),
                judgedAt);
    }

    @Test
    void aFloodOfDistinctRelaysIsCountedInFullAndKeptInPart() {
        int flood = 20_000;
        for (int i = 0; i < flood; i++) {
            add("tx" + i, Reason.INVALID_SIGNATURE, i + "r".repeat(200), NOW);
        }

        Counts total = history.last(60, NOW).total();
        assertThat(total.relays).hasSizeLessThan(30).containsKey(Counts.OTHERS);
        assertThat(total.relays.keySet()).allMatch(name -> name.length() <= 64);
        assertThat(total.relays.values().stream().mapToLong(Long::longValue).sum()).isEqualTo(flood);
        List<CachedVerdict> kept = history.newest(FAULTS, flood);
        assertThat(kept.stream().mapToLong(CachedVerdict::heapBytes).sum()).isBetween(15L << 20, 16L << 20);
        assertThat(kept.getFirst().txId()).isEqualTo("tx" + (flood - 1));
        assertThat(history.best(each -> each.txId().equals("tx0"))).isEmpty();
    }

    @Test
    void repeatsNeitherPushFaultsOutNorShowAmongThem() {
        add("fault", Reason.SURPLUS_SIGNATURES, "a", NOW);
        for (int i = 0; i < 20_000; i++) {
            add("repeat", Reason.DUPLICATE, "b", NOW);
        }

        assertThat(history.newest(FAULTS, 100)).extracting(CachedVerdict::txId).containsExactly("fault");
        assertThat(history.newest(new Filter("", "", "", "", true), 20_000)).hasSizeBetween(100, 2_000);
        Counts total = history.last(60, NOW).total();
        assertThat(total.repeats).isEqualTo(20_000);
        assertThat(total.reasons).containsOnlyKeys("SURPLUS_SIGNATURES");
        assertThat(total.relays).containsOnlyKeys("a");
    }

    @Test
    void countsOlderThanAnHourAreForgotten() {
        add("old", null, "a", NOW);
        assertThat(history.last(60, NOW).total().accepted).isOne();

        add("new", Reason.DUPLICATE, "a", NOW.plusSeconds(Timeline.SECONDS + 1));

        assertThat(history.last(60, NOW).total().accepted).isZero();
    }

    @Test
    void onlyTheLatestConflictsAreKept() {
        for (int i = 0; i < 1_000; i++) {
            history.add(new Conflict("ckb", "mainnet", new Conflict.Side("a" + i, NOW),
                    new Conflict.Side("b" + i, NOW.plusMillis(i)), Claims.outputs(List.of("coin:0")), 1), NOW);
        }

        assertThat(history.conflicts("", 1_000)).hasSize(200).first().extracting(each -> each.second().txId())
                .isEqualTo("b999");
        assertThat(history.last(60, NOW).total().conflicts).isEqualTo(1_000);
    }

    @Test
    void aForgedCopyDoesNotHideTheAcceptance() {
        add("tx", null, "honest", NOW);
        add("tx", Reason.INVALID_SIGNATURE, "forger", NOW.plusSeconds(1));

        assertThat(history.best(kept -> kept.txId().equals("tx")).orElseThrow().rejection()).isNull();
    }

    @Test
    void latencyIsTrueToAFifth() {
        add("tx", null, "a", NOW);

        assertThat(history.last(60, NOW).total().latency(0.5)).isBetween(100L, 120L);
    }
}
