package dev.sluice.record.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LaterReasonTest {
    @ParameterizedTest
    @EnumSource
    void aReasonOfALaterReleaseKeepsItsCategoryAndItsName(OutputFormat format) {
        var verdict = new Verdict(Labels.NONE, null, Rejection.of(Reason.FORBIDDEN_KEY, "no"), List.of(), false, "p");
        // Of the same length, which Avro writes before it.
        byte[] later = new String(format.write(PublishedVerdict.of(verdict)), ISO_8859_1)
                .replace("FORBIDDEN_KEY", "FORBIDDEN_FEE")
                .getBytes(ISO_8859_1);

        assertThat(OutputFormat.readVerdict(later).verdict().rejection())
                .isEqualTo(Rejection.of(Reason.LIMIT_EXCEEDED, "FORBIDDEN_FEE: no"));
    }
}
