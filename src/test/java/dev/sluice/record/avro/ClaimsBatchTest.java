package dev.sluice.record.avro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.record.Claimant;
import dev.sluice.spi.Claims;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClaimsBatchTest {
    private static Claimant claimant(int claims) {
        return new Claimant("bsv", "mainnet", "id" + claims,
                Claims.outputs(IntStream.range(0, claims).mapToObj(index -> Claims.name("parent", index)).toList()));
    }

    @Test
    void onlyATransactionTooLargeForOneBatchIsSplit() {
        List<ClaimsBatch> batches = ClaimsBatch.of(Instant.ofEpochMilli(5),
                List.of(claimant(0), claimant(2), claimant(19_999), claimant(25_000), claimant(3)));

        assertThat(batches)
                .extracting(batch -> batch.claimants().stream().map(each -> each.claims().names().size()).toList())
                .containsExactly(List.of(2), List.of(19_999), List.of(20_000), List.of(5_000, 3));
        assertThat(ClaimsBatch.read(batches.getLast().write())).isEqualTo(batches.getLast());
    }
}
