package dev.sluice.chain.bitcoin.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.diagnosis.MultisigSpend.Kind;
import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Repair;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Trials;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Validators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScriptRepairerTest {
    @ParameterizedTest
    @EnumSource
    void repairsAMultisigExactlyWhenEnoughGoodSignaturesAreAmongTheBad(Kind kind) {
        var random = new Random(16);
        int repaired = 0;
        for (int round = 0; round < 25; round++) {
            int keys = 1 + random.nextInt(5);
            int threshold = 1 + random.nextInt(keys);
            var spend = new MultisigSpend(kind, threshold, keys);
            List<Bytes> items = new ArrayList<>();
            int good = 0;
            for (int key = 0; key < keys; key++) {
                int choice = random.nextInt(6);
                good += choice < 4 ? 1 : 0;
                items.addAll(switch (choice) {
                    case 0, 1 -> List.of(spend.signature(key));
                    case 2 -> List.of(spend.highS(key));
                    case 3 -> List.of(spend.signature(key), spend.highS(key));
                    case 4 -> List.of(spend.signature(key, _ -> new byte[32]));
                    default -> List.of(spend.signature(MultisigSpend.STRANGER), Bytes.EMPTY);
                });
            }
            Collections.shuffle(items, random);
            Submission sent = spend.with(items);

            if (good < threshold) {
                int lacking = threshold - good;
                assertThat(Advice.needs(sent)).singleElement().asString()
                        .startsWith("input 0 needs " + (lacking == 1 ? "a signature" : lacking + " signatures"));
                continue;
            }
            repaired++;
            Repair.Accepted repair = Advice.repaired(sent);
            Transaction tx = decode(repair.submission());
            assertThat(tx.withInput(0, tx.inputs().getFirst().withScript(Bytes.EMPTY).withWitness(List.of())))
                    .isEqualTo(spend.unsigned());
            assertThat(repair.submission().spent()).isEqualTo(sent.spent());
            assertThat(repair.previousTxId()).isEqualTo(tx.id().equals(decode(sent).id()) ? null : decode(sent).id());
        }
        assertThat(repaired).isBetween(5, 20);
    }

    @Test
    void saysWhatItChanged() {
        var spend = new MultisigSpend(Kind.P2WSH, 2, 3);

        Repair.Accepted repair = Advice.repaired(spend.with(List.of(spend.signature(2), spend.highS(1),
                spend.signature(MultisigSpend.STRANGER), spend.signature(0), spend.signature(0))));

        assertThat(repair.submission()).isEqualTo(spend.with(List.of(spend.signature(0), spend.signature(1))));
        assertThat(repair.changes()).containsExactly(
                "input 0: dropped item 3, which is no valid signature by any of the lock's keys",
                "input 0: dropped a repeated signature of key 0",
                "input 0: lowered the high S of the signature of key 1",
                "input 0: dropped the surplus signature of key 2",
                "input 0: put the signatures in the order of their keys");
    }

    @Test
    void listsAThousandChangesAndCountsTheRest() {
        var spend = new MultisigSpend(Kind.P2WSH, 1, 2);
        List<Bytes> items = new ArrayList<>(Collections.nCopies(5_000, Bytes.fromHex("ff")));
        items.add(spend.signature(0));

        assertThat(Advice.repaired(spend.with(items)).changes()).hasSize(1_001).endsWith("and 4000 more");
    }

    @Test
    void itemsThatAreNoSignaturesAreChargedToo() {
        Submission sent = new MultisigSpend(Kind.P2WSH, 1, 2).with(Collections.nCopies(6_400, Bytes.fromHex("ff")));
        Chain bitcoin = Chains.named("bitcoin").orElseThrow();
        Policy policy = Chains.policy(Map.of());
        Supplier<Trials> few = () -> new Trials(99, Validators::verdict, List.of());
        Rejection rejection = Validators.verdict(sent).rejection();

        assertThatThrownBy(() -> bitcoin.repairer(policy, Crypto.fast()).repair(sent, few.get()))
                .isInstanceOf(Trials.Exhausted.class);
        assertThatThrownBy(() -> bitcoin.diagnoser(policy, Crypto.fast()).diagnose(sent, rejection, few.get()))
                .isInstanceOf(Trials.Exhausted.class);
    }

    @Test
    void namesTheKeysThatMayStillSign() {
        var spend = new MultisigSpend(Kind.P2SH, 2, 3);

        assertThat(Advice.needs(spend.with(List.of(spend.signature(1), spend.signature(1)))))
                .containsExactly("input 0 needs a signature by any of key 0 (%s), key 2 (%s)"
                        .formatted(MultisigSpend.ECDSA.get(0).publicKey(), MultisigSpend.ECDSA.get(2).publicKey()));
    }

    @Test
    void dropsADeniedKeysSignatureBeforeAnother() {
        var spend = new MultisigSpend(Kind.P2WSH, 2, 3);
        Advisor advisor = Advice.advisor(Map.of("denied-keys", MultisigSpend.ECDSA.getFirst().publicKey().toHex()));

        Repair repair = advisor.repair(spend.with(List.of(spend.signature(0), spend.signature(1), spend.signature(2))),
                List.of());

        assertThat(((Repair.Accepted) repair).submission())
                .isEqualTo(spend.with(List.of(spend.signature(1), spend.signature(2))));
    }

    @Test
    void keepsTheSpentOutputsOfAnEnvelope() {
        var spend = new MultisigSpend(Kind.BSV, 1, 2);
        Transaction tx = decode(spend.with(List.of(spend.highS(1))));
        var extended = new WireWriter().int32(1).bytes(Bytes.fromHex("0000000000ef")).compactSize(1);
        tx.inputs().getFirst().writeTo(extended);
        extended.bytes(spend.spent().encode()).compactSize(1).bytes(tx.outputs().getFirst().encode()).int32(0);

        assertThat(Advice.repaired(Submission.of("bsv", extended.toBytes(), List.of())).submission())
                .isEqualTo(spend.with(List.of(spend.signature(1))));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TAPSCRIPT")
    void aBadlyEncodedSignatureMarksItsCosignerAndIsRewritten(Kind kind) {
        var spend = new MultisigSpend(kind, 2, 4);
        Bytes good = spend.signature(2);
        Bytes untyped = good.slice(0, good.length() - 1);
        Bytes type = good.slice(good.length() - 1);
        Bytes padded = new WireWriter().bytes(untyped).uint8(0).bytes(type).toBytes();
        Bytes compact = new WireWriter().bytes(Der.parseLax(good).toCompact()).bytes(type).toBytes();

        for (Bytes bad : List.of(spend.highS(2), untyped, padded, compact)) {
            Submission sent = spend.with(List.of(spend.signature(0), bad));
            Verdict verdict = Validators.verdict(sent);

            assertThat(Validators.reason(verdict)).isEqualTo(Reason.MALFORMED_SIGNATURE);
            assertThat(verdict.locks().getFirst().keys()).extracting(key -> key.status().label())
                    .containsExactly("valid", "absent", "invalid", "absent");
            assertThat(Advice.repaired(sent).submission()).isEqualTo(spend.with(List.of(spend.signature(0), good)));
        }
    }

    private static Transaction decode(Submission submission) {
        return Transaction.decode(submission.tx(), Transaction.Encoding.WITNESS);
    }
}
