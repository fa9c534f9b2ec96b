package dev.sluice.record.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.json.VerdictJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedVerdictTest {
    private static final LockReport LOCK = new LockReport("quantum-multisig", List.of(0, 2), 1, 2,
            List.of(new KeyReport(Bytes.fromHex("0a0b"), "SLH-DSA-SHA2-128s", KeyStatus.UNCHECKED, "k")), "addr",
            "note");
    private static final PublishedVerdict REJECTED = new PublishedVerdict(
            new Verdict(new Labels("a\"1", "ckb", "mainnet", "fra-1"), "beef",
                    Rejection.of(Reason.SURPLUS_SIGNATURES, "too many").atInput(0).withNativeCode("106"), List.of(LOCK),
                    true, "f00d"),
            new Source("sluice.raw", 2, 41), Instant.ofEpochMilli(1_500), Instant.ofEpochMilli(2_000), null);

    @Test
    void jsonIsPlain() {
        assertThat(new String(VerdictJson.write(REJECTED), UTF_8)).isEqualTo("""
                {"id":"a\\"1","chain":"ckb","network":"mainnet","txId":"beef","verdict":"rejected",\
                "reason":"SURPLUS_SIGNATURES","category":"invalid","message":"input 0: too many","input":0,\
                "nativeCode":"106","locks":[{"kind":"quantum-multisig","inputs":[0,2],"required":1,"threshold":2,\
                "keys":[{"key":"0a0b","scheme":"SLH-DSA-SHA2-128s","status":"unchecked","address":"k"}],\
                "address":"addr","note":"note"}],"locksTruncated":true,"relay":"fra-1",\
                "source":{"topic":"sluice.raw","partition":2,"offset":41},"receivedAt":"1970-01-01T00:00:01.500Z",\
                "judgedAt":"1970-01-01T00:00:02Z","policy":"f00d","version":1}""");
    }

    @ParameterizedTest
    @EnumSource
    void everyFieldAndReasonSurvives(OutputFormat format) {
        List<PublishedVerdict> answers = new ArrayList<>(List.of(REJECTED,
                new PublishedVerdict(new Verdict(Labels.NONE, "beef", null, List.of(), false, "f00d"), null, null, null,
                        Bytes.fromHex("00010203").slice(1, 3))));
        for (Reason reason : Reason.values()) {
            answers.add(PublishedVerdict
                    .of(new Verdict(Labels.NONE, null, Rejection.of(reason, ""), List.of(), false, "")));
        }

        assertThat(answers)
                .allSatisfy(answer -> assertThat(OutputFormat.readVerdict(format.write(answer))).isEqualTo(answer));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7b7d", "6869", "c301010203040506070800"})
    void otherValuesAreRefused(String hex) {
        assertThatThrownBy(() -> OutputFormat.readVerdict(Bytes.fromHex(hex).toArray()))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
