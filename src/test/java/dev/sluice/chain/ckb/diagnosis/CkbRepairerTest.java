package dev.sluice.chain.ckb.diagnosis;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.flip;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.rules.QuantumEntry;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.MultisigWallet;
import dev.sluice.chain.ckb.traffic.OmnilockMultisigWallet;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.traffic.QuantumWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.signing.SlhDsaKey;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Repair;
import dev.sluice.spi.Policy;
import dev.sluice.spi.SeededRandom;
import dev.sluice.spi.Trials;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CkbRepairerTest {
    private static final int KEY_COUNT = 4;
    private static final List<SlhDsaKey> QUANTUM_KEYS = IntStream.range(0, KEY_COUNT)
            .mapToObj(i -> new SlhDsaKey(ParameterSet.SHA2_128F,
                    new SeededRandom(0, 0).secret(i, SlhDsaKey.SECRET_BYTES)))
            .toList();
    private static final Advisor ADVISOR = advisor(Map.of());

    /** Random signers, in any order, with duplicates, strangers' and damaged signatures and unfilled slots among them. */
    @ParameterizedTest
    @EnumSource(names = {"MULTISIG_LEGACY", "MULTISIG_V2", "OMNILOCK"})
    void aSecp256k1MultisigIsRepairedExactlyWhenEnoughKeysHaveSigned(LockKind kind) {
        var random = new Random(kind.name().hashCode());
        Set<Boolean> outcomes = new HashSet<>();
        for (int round = 0; round < 60; round++) {
            int threshold = 1 + random.nextInt(KEY_COUNT);
            var signing = new Signing(random.nextInt(threshold + 1), threshold, List.of(0, 1, 2, 3));
            Wallet wallet = secp256k1Wallet(kind, KEY_COUNT, signing);
            Draft draft = payment(ALICE, wallet, wallet).witness(3, Encoding.u32(round)).sign(ALICE);
            Bytes allSigned = wallet.lockField(draft).slice(kind == LockKind.OMNILOCK ? 20 : 0);
            int configBytes = 4 + 20 * KEY_COUNT;
            List<Bytes> parts = new ArrayList<>(List.of(allSigned.slice(0, configBytes)));
            Set<Integer> signers = new HashSet<>();
            for (int count = random.nextInt(17); count > 0; count--) {
                int key = random.nextInt(KEY_COUNT);
                Bytes good = allSigned.slice(configBytes + 65 * key, configBytes + 65 * (key + 1));
                int choice = random.nextInt(6);
                parts.add(switch (choice) {
                    case 0 -> flip(random.nextInt(64)).apply(good);
                    case 1 -> KEYS.getLast().sign(CkbHash.of(good));
                    case 2 -> Encoding.zeros(65);
                    case 3 -> overwrite(64, good.at(64) + 27).apply(good);
                    default -> good;
                });
                if (choice >= 3) {
                    signers.add(key);
                }
            }
            Bytes field = kind == LockKind.OMNILOCK ? OmnilockWallet.field(Encoding.join(parts)) : Encoding.join(parts);
            outcomes.add(assertRepairedIfEnough(draft.witness(1, Encoding.witnessArgs(field)).submission(), signing,
                    signers));
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    /** Each entry holds nothing, its own signature, a damaged one, or another key's. */
    @Test
    @Tag("slow")
    void aQuantumMultisigIsRepairedExactlyWhenEnoughKeysHaveSigned() {
        var random = new Random(1);
        Set<Boolean> outcomes = new HashSet<>();
        for (Signing signing : List.of(Signing.by(0, 2), Signing.by(1, 2), Signing.by(2, 3))) {
            Wallet wallet = new QuantumWallet(code(LockKind.QUANTUM), QUANTUM_KEYS, signing);
            Draft draft = payment(wallet);
            List<Bytes> good = QUANTUM_KEYS.stream().map(key -> key.sign(draft.quantumMessage(wallet.lock()))).toList();
            for (int round = 0; round < 8; round++) {
                List<Bytes> parts = new ArrayList<>(
                        List.of(Encoding.octets(0x80, signing.required(), signing.threshold(), KEY_COUNT)));
                Set<Integer> signers = new HashSet<>();
                for (int key = 0; key < KEY_COUNT; key++) {
                    int choice = random.nextInt(6);
                    int signer = choice == 2 ? random.nextInt(KEY_COUNT) : key;
                    parts.add(new QuantumEntry(ParameterSet.SHA2_128F, QUANTUM_KEYS.get(key).publicKey(),
                            switch (choice) {
                                case 0 -> Bytes.EMPTY;
                                case 1 -> flip(random.nextInt(1_000)).apply(good.get(key));
                                default -> good.get(signer);
                            }).encode());
                    if (choice >= 2) {
                        signers.add(signer);
                    }
                }
                outcomes.add(assertRepairedIfEnough(
                        draft.witness(0, Encoding.witnessArgs(Encoding.join(parts))).submission(), signing, signers));
            }
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    @Test
    void aQuantumSignatureBesideTheWrongKeyIsNamedAndMoved() {
        Wallet wallet = new QuantumWallet(code(LockKind.QUANTUM), QUANTUM_KEYS.subList(0, 2), Signing.by(0, 1, 0));
        Submission misplaced = withLockField(signed(wallet), field -> Encoding.join(field.slice(0, 4),
                new QuantumEntry(ParameterSet.SHA2_128F, QUANTUM_KEYS.get(0).publicKey(), Bytes.EMPTY).encode(),
                new QuantumEntry(ParameterSet.SHA2_128F, QUANTUM_KEYS.get(1).publicKey(),
                        field.slice(37, field.length() - 33)).encode()));

        assertThat(CkbDiagnoserTest.cause(misplaced)).isEqualTo("wrong-entry");
        assertThat(repaired(ADVISOR, misplaced).changes())
                .containsExactly("input 0: moved the signature beside key 1 to key 0, which made it");
    }

    @Test
    void itSaysWhatItDroppedOrWhoMustStillSign() {
        Submission surplus = signed(secp256k1Wallet(LockKind.MULTISIG_V2, 3, Signing.by(1, 2, 2, 1, 1, 0)));
        Submission lacksRequired = signed(secp256k1Wallet(LockKind.MULTISIG_V2, 3, Signing.by(1, 2, 2, 1)));

        assertThat(repaired(ADVISOR, surplus).changes()).containsExactly(
                "input 0: dropped a duplicate signature of key 1",
                "input 0: dropped the surplus signature of key 2");
        assertThat(((Repair.Rejected) ADVISOR.repair(lacksRequired, List.of())).needs()).singleElement().asString()
                .contains("required key 0");
    }

    @Test
    void itAvoidsDeniedKeysAndTheKeyThatTheLegacyMultisigNeverMatches() {
        Advisor denying = advisor(Map.of("denied-keys", KEYS.getFirst().publicKey().toHex()));

        assertThat(statuses(
                repaired(denying, signed(secp256k1Wallet(LockKind.OMNILOCK, 3, Signing.by(0, 2, 0, 1, 2)))).verdict()))
                .isEqualTo("absent valid valid");
        assertThat(statuses(
                repaired(ADVISOR, signed(secp256k1Wallet(LockKind.MULTISIG_LEGACY, 12, Signing.by(0, 1, 10, 11))))
                        .verdict()))
                .endsWith("absent valid");
    }

    @Test
    void signaturesForALongerWitnessCannotBeRepaired() {
        var wallet = (MultisigWallet) secp256k1Wallet(LockKind.MULTISIG_V2, 3, Signing.by(0, 2, 0, 1, 2));
        Bytes message = payment(wallet).sighashMessage(wallet.lock(),
                Encoding.join(wallet.placeholder(), Encoding.zeros(65)));
        var result = (Repair.Rejected) ADVISOR
                .repair(payment(wallet).sign(wallet, _ -> wallet.signed(message)).submission(), List.of());

        assertThat(result.explanation().cause().name()).isEqualTo("wrong-placeholder");
        assertThat(result.needs()).singleElement().asString().contains("2 signatures");
    }

    @Test
    void itKeepsTheWitnessesOtherFields() {
        Bytes inputType = Encoding.sized(Encoding.octets(7));
        Bytes txHash = CkbHash.of(fields(signed(ALICE).tx()).getFirst());
        Function<Bytes, Bytes> witness = lock -> Encoding.table(List.of(Encoding.sized(lock), inputType, Bytes.EMPTY));
        Bytes signature = KEYS.getFirst()
                .sign(CkbHash.standard().add(txHash).addSized64(witness.apply(Encoding.zeros(65))).finish());

        assertThat(
                repaired(ADVISOR, withWitnesses(signed(ALICE), witness.apply(flip(64).apply(signature)))).submission())
                .isEqualTo(withWitnesses(signed(ALICE), witness.apply(signature)));
    }

    /** Advisor would hide an exception, so this calls the two classes directly. */
    @Test
    @Tag("slow")
    void noSharedCaseMakesDiagnosisOrRepairThrow() {
        Policy policy = Chains.policy(Map.of());
        var diagnoser = new CkbDiagnoser(policy, Crypto.fast());
        var repairer = new CkbRepairer(policy, Crypto.fast());
        int tried = 0;
        for (Cases.Case each : Stream.concat(Cases.of("ckb").stream(), Cases.of("ckb-locks").stream()).toList()) {
            Verdict verdict = each.expect().accepted() ? null : Validators.verdict(each.submission());
            if (verdict != null && !verdict.locks().isEmpty()) {
                diagnoser.diagnose(each.submission(), verdict.rejection(),
                        new Trials(1_000_000, Validators::verdict, List.of()));
                Bytes tx = repairer.repair(each.submission(), new Trials(1_000_000, Validators::verdict, List.of()))
                        .tx();
                assertThat(fields(tx).getFirst()).isEqualTo(fields(each.submission().tx()).getFirst());
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(150);
    }

    private static boolean assertRepairedIfEnough(Submission submission, Signing signing, Set<Integer> signers) {
        boolean enough = signers.size() >= signing.threshold()
                && IntStream.range(0, signing.required()).allMatch(signers::contains);
        if (enough) {
            Submission result = repaired(ADVISOR, submission).submission();
            assertAccepted(result);
            assertThat(fields(result.tx()).getFirst()).isEqualTo(fields(submission.tx()).getFirst());
        } else {
            assertThat(ADVISOR.repair(submission, List.of())).as("%s with %s", signing, signers)
                    .isInstanceOfSatisfying(Repair.Rejected.class,
                            rejected -> assertThat(rejected.needs())
                                    .allMatch(need -> need.matches("input \\d needs .*")));
        }
        return enough;
    }

    private static Repair.Accepted repaired(Advisor advisor, Submission submission) {
        Repair repair = advisor.repair(submission, List.of());
        assertThat(repair).isInstanceOf(Repair.Accepted.class);
        return (Repair.Accepted) repair;
    }

    private static Wallet secp256k1Wallet(LockKind kind, int keys, Signing signing) {
        return kind == LockKind.OMNILOCK
                ? new OmnilockMultisigWallet(code(kind), KEYS.subList(0, keys), signing)
                : new MultisigWallet(code(kind), KEYS.subList(0, keys), signing, null);
    }

    private static Advisor advisor(Map<String, String> settings) {
        return new Advisor(Chains.ALL, Chains.policy(settings), Crypto.fast());
    }
}
