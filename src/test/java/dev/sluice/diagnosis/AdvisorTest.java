package dev.sluice.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Repairer;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdvisorTest {
    private static final Submission REJECTED = Cases.submissionsIn(Path.of("examples/bitcoin.jsonl")).stream()
            .filter(each -> each.id().equals("p2wsh-surplus-signature")).findFirst().orElseThrow();

    @ParameterizedTest
    @ValueSource(strings = {"made-mistakes.jsonl", "made-no-cause.jsonl"})
    void givesEachFieldCaseItsCauseOrNone(String file) throws IOException {
        List<Cases.Case> cases = Cases.in(Outside.shared("cases/field/" + file));

        assertThat(cases).isNotEmpty();
        for (Cases.Case each : cases) {
            assertThat(each.expect().isMetBy(Validators.verdict(each.submission()))).as("%s", each).isTrue();
            assertThat(Advice.cause(each.submission())).as("%s", each)
                    .isEqualTo(new ObjectMapper().readTree(each.json()).at("/expect/cause").textValue());
        }
    }

    @Test
    void neverReturnsADraftThatIsRejected() {
        Advisor advisor = advisorWith((submission, _) -> new Repairer.Draft(submission.tx().slice(1), List.of("cut")));

        assertThat(advisor.repair(REJECTED, List.of())).isInstanceOfSatisfying(Repair.Rejected.class, rejected -> {
            assertThat(rejected.verdict()).isEqualTo(Validators.verdict(REJECTED, Map.of()));
            assertThat(rejected.needs()).singleElement().asString().contains("still rejected as MALFORMED_TRANSACTION");
        });
    }

    @Test
    void aFailedPaymentGetsNoAdviceOnTimeLocks() {
        var traffic = new Traffic(1, new Mix(Set.of("ckb"), 1, Set.of(Reason.SCRIPT_FAILED)));
        Submission underpaid = IntStream.range(0, 20).mapToObj(index -> traffic.sample(index).submission())
                .filter(each -> Validators.verdict(each).rejection().message().contains("valid payment")).findFirst()
                .orElseThrow();

        assertThat(Advice.needs(underpaid)).containsExactly("Meet the rule that the message names, and sign again.");
    }

    @Test
    void stopsASearchThatWouldNotEnd() {
        var tries = new AtomicInteger();
        Advisor advisor = advisorWith((_, trials) -> {
            while (true) {
                trials.charge(1);
                tries.incrementAndGet();
            }
        });

        assertThat(((Repair.Rejected) advisor.repair(REJECTED, List.of())).needs())
                .containsExactly("the repair was given up after 20000 trials");
        assertThat(tries).hasValue(Advisor.TRIALS);
    }

    /** Bitcoin's rules, with another repairer. */
    private static Advisor advisorWith(Repairer repairer) {
        Chain bitcoin = Chains.named("bitcoin").orElseThrow();
        return new Advisor(List.of(new Chain() {
            @Override
            public String name() {
                return bitcoin.name();
            }

            @Override
            public ChainValidator validator(Policy policy, Crypto crypto) {
                return bitcoin.validator(policy, crypto);
            }

            @Override
            public Repairer repairer(Policy policy, Crypto crypto) {
                return repairer;
            }
        }), Chains.policy(Map.of()), Crypto.fast());
    }
}
