package dev.sluice.traffic;

import static dev.sluice.testing.Validators.reason;
import static dev.sluice.testing.Validators.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.testing.Samples;
import dev.sluice.testing.Validators;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatedRecord;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every chain, and its traffic, must do. */
@ParameterizedClass
@MethodSource("dev.sluice.traffic.Traffic#chains")
record ChainContractTest(String chain) {
    @Test
    void eachSampleGetsItsExpectedVerdict() {
        for (Sample sample : Samples.of(chain)) {
            Verdict verdict = verdict(sample.submission());
            assertThat(reason(verdict)).as("%s", verdict).isEqualTo(sample.expected());
        }
        assertThat(Samples.of(chain)).extracting(Sample::expected).containsAll(Traffic.faults(Set.of(chain)));
    }

    @Test
    void samplesAreDistinctAndLabelled() {
        List<Submission> submissions = Samples.of(chain).stream().map(Sample::submission).toList();

        assertThat(submissions).extracting(Submission::id).doesNotContainNull().doesNotHaveDuplicates();
        assertThat(submissions).extracting(Submission::relay).doesNotContainNull();
        assertThat(submissions).extracting(Submission::tx).doesNotHaveDuplicates();
        assertThat(Validators.verdicts(Samples.good(chain), Map.of())).extracting(Verdict::txId)
                .doesNotHaveDuplicates();
    }

    @Test
    void aRepeatIsADuplicateOnlyIfItWasAccepted() {
        try (var validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.fast(), 1)) {
            for (Sample sample : Samples.of(chain)) {
                List<ValidatedRecord> results = validator.validateStream(Collections.nCopies(2, sample.submission()),
                        same -> same,
                        _ -> false, () -> false);
                Verdict first = results.getFirst().verdict();
                assertThat(first).isEqualTo(verdict(sample.submission()));
                assertThat(reason(results.getLast().verdict()))
                        .isEqualTo(first.isAccepted() ? Reason.DUPLICATE : sample.expected());
                if (first.isAccepted()) {
                    assertThat(first.txId()).matches("[0-9a-f]{64}").isEqualTo(results.getLast().verdict().txId())
                            .isEqualTo(validator.txIdOf(sample.submission()));
                }
            }
        }
    }

    @Test
    void aDeniedSignerIsForbidden() {
        for (Submission good : Samples.good(chain)) {
            for (KeyReport signer : keys(good, KeyStatus.VALID)) {
                assertThat(reason(verdict(good, Map.of("denied-keys", signer.key().toHex()))))
                        .isEqualTo(Reason.FORBIDDEN_KEY);
            }
        }
    }

    @Test
    void aDeniedKeyThatDoesNotSignBlocksNothing() {
        for (Submission good : Samples.good(chain)) {
            String bystanders = keys(good, KeyStatus.ABSENT).stream().map(key -> key.key().toHex())
                    .collect(Collectors.joining(","));
            assertThat(verdict(good, Map.of("denied-keys", bystanders)).rejection()).isNull();
        }
    }

    @Test
    void aDisallowedSchemeIsForbidden() {
        for (Submission good : Samples.good(chain)) {
            List<String> used = keys(good, KeyStatus.VALID).stream().map(KeyReport::scheme).toList();
            String allOthers = Arrays.stream(Scheme.values()).map(Scheme::label)
                    .filter(label -> !label.equals(used.getLast()))
                    .collect(Collectors.joining(","));

            assertThat(verdict(good, Map.of("allowed-schemes", String.join(",", used))).rejection()).isNull();
            assertThat(reason(verdict(good, Map.of("allowed-schemes", allOthers)))).isEqualTo(Reason.FORBIDDEN_SCHEME);
        }
    }

    private static List<KeyReport> keys(Submission submission, KeyStatus status) {
        return verdict(submission).locks().stream().flatMap(lock -> lock.keys().stream())
                .filter(key -> key.status() == status)
                .toList();
    }
}
