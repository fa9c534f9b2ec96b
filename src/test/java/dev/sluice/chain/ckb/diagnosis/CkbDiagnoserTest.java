package dev.sluice.chain.ckb.diagnosis;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.firstWitness;
import static dev.sluice.chain.ckb.rules.Fixtures.flip;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.underLock;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withRawField;
import static dev.sluice.chain.ckb.rules.Fixtures.withSpent;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.JoyIdWallet;
import dev.sluice.chain.ckb.traffic.MultisigWallet;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.traffic.QuantumWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.signing.SlhDsaKey;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.spi.Cause;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CkbDiagnoserTest {
    private static final Advisor ADVISOR = new Advisor(Chains.ALL, Chains.policy(Map.of()), Crypto.fast());
    private static final Secp256k1Key KEY = KEYS.getFirst();
    private static final Bytes PLACEHOLDER = Encoding.witnessArgs(Encoding.zeros(65));
    private static final Bytes TX_HASH = txHash(payment(ALICE));
    private static final Bytes MESSAGE = payment(ALICE).sighashMessage(ALICE.lock(), Encoding.zeros(65));
    private static final SlhDsaKey QUANTUM_KEY = new SlhDsaKey(ParameterSet.SHA2_128F,
            Encoding.zeros(SlhDsaKey.SECRET_BYTES));
    private static final Wallet QUANTUM = new QuantumWallet(code(LockKind.QUANTUM), List.of(QUANTUM_KEY),
            Signing.by(1, 1, 0));

    static Stream<Arguments> mistakes() {
        Wallet bitcoin = new OmnilockWallet(code(LockKind.OMNILOCK), SingleKeyAuth.BITCOIN, KEY,
                OmnilockWallet.NO_MODE);
        var multisig = new MultisigWallet(code(LockKind.MULTISIG_V2), KEYS.subList(0, 3), Signing.by(0, 2, 0, 1, 2),
                null);
        Bytes threeSlots = Encoding.join(multisig.placeholder(), Encoding.zeros(65));
        Bytes lockField = fields(firstWitness(signed(ALICE))).getFirst();
        Draft twoLocks = payment(ALICE, BOB).sign(BOB);
        Bytes bobsWitness = fields(fields(twoLocks.submission().tx()).getLast()).getLast().slice(4);
        Wallet joyId = new JoyIdWallet(code(LockKind.JOYID), Encoding.u64(1));
        Bytes uncompressedHash = CkbHash
                .blake160(Bytes.wrap(Secp256k1.reference().uncompressed(KEY.publicKey().toArray())));
        return Stream.of(
                Arguments.of("recovery-id-offset",
                        changed(ALICE, field -> overwrite(64, field.at(64) + 27).apply(field))),
                Arguments.of("recovery-id-offset",
                        changed(bitcoin, field -> overwrite(20, field.at(20) - 31).apply(field))),
                Arguments.of("wrong-recovery-id", changed(ALICE, flip(64))),
                Arguments.of("wrong-address-type",
                        changed(bitcoin, field -> overwrite(20, field.at(20) - 4).apply(field))),
                Arguments.of("vrs-order", changed(ALICE, field -> Encoding.join(field.slice(64), field.slice(0, 64)))),
                Arguments.of("rsv-order",
                        changed(bitcoin,
                                field -> Encoding.join(field.slice(0, 20), field.slice(21), field.slice(20, 21)))),
                Arguments.of("other-key-encoding", underLock(signed(ALICE), ALICE.code(), uncompressedHash)),
                Arguments.of("hashed-again", signedOver(Bytes.wrap(Hashes.sha256(MESSAGE.toArray())))),
                Arguments.of("wrong-message-prefix", signedOver(SingleKeyAuth.ETHEREUM.digest(MESSAGE))),
                Arguments.of("tx-hash-only", signedOver(TX_HASH)),
                Arguments.of("missing-placeholder", signedOver(CkbHash.of(Encoding.join(TX_HASH, Encoding.u64(0))))),
                Arguments.of("wrong-placeholder",
                        changed(multisig,
                                _ -> multisig.signed(payment(multisig).sighashMessage(multisig.lock(), threeSlots)))),
                Arguments.of("witness-fields-added",
                        withWitnesses(signed(ALICE),
                                Encoding.table(List.of(lockField, Encoding.sized(TX_HASH), Bytes.EMPTY)))),
                Arguments.of("witnesses-left-out", payment(ALICE).sign(ALICE).witness(1, TX_HASH).submission()),
                Arguments.of("witnesses-left-out", payment(joyId).sign(joyId).witness(1, TX_HASH).submission()),
                Arguments.of("extra-witnesses",
                        twoLocks.sign(ALICE, _ -> KEY.sign(CkbHash.standard().add(txHash(twoLocks))
                                .addSized64(PLACEHOLDER).addSized64(bobsWitness).finish())).submission()),
                Arguments.of("cell-dep-added", payment(ALICE).sign(ALICE).dependOn(Encoding.zeros(37)).submission()),
                Arguments.of("since-changed",
                        withRawField(signed(ALICE), 3,
                                Encoding.fixvec(List.of(Encoding.join(Encoding.u64(9), outPoint(0)))))),
                Arguments.of("wrong-length-prefix",
                        signedOver(CkbHash.standard().add(TX_HASH).addSized32(PLACEHOLDER).finish())),
                Arguments.of("wrong-personalization",
                        signedOver(plainBlake2b(Encoding.join(TX_HASH, Encoding.u64(85), PLACEHOLDER)))),
                Arguments.of("witness-misplaced", misplaced()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void namesTheMistake(String cause, Submission submission) {
        assertThat(cause(submission)).isEqualTo(cause);
    }

    @Test
    void namesTheMistakesOfAQuantumSigner() {
        Draft draft = payment(QUANTUM);
        Submission good = draft.sign(QUANTUM).submission();
        int fieldLength = firstWitness(good).length() - 20;
        Bytes spent = good.spent().getFirst().output();

        assertThat(cause(quantumOver(good, draft.sighashMessage(QUANTUM.lock(), Encoding.zeros(fieldLength)))))
                .isEqualTo("sighash-message");
        assertThat(cause(quantumOver(good, CkbHash.of(Encoding.join(txHash(draft), spent, Encoding.zeros(12))))))
                .isEqualTo("wrong-personalization");
        assertThat(cause(withSpent(good, new SpentOutput(spent, Encoding.octets(1), null))))
                .isEqualTo("spent-data-left-out");
        assertThat(cause(withLockField(good, flip(100)))).isNull();
        assertThat(cause(draft.dependOn(Encoding.zeros(37)).submission())).isEqualTo("cell-dep-added");
    }

    @Test
    void aStrangersSignatureOrAChangedOutputHasNoCause() {
        assertThat(cause(underLock(signed(ALICE), BOB.code(), BOB.args()))).isNull();
        assertThat(cause(underLock(signedOver(TX_HASH), BOB.code(), BOB.args()))).isNull();
        assertThat(cause(payment(ALICE).sign(ALICE).pay(DraftCell.plain(100 * CKB, BOB.lock())).submission())).isNull();
    }

    @Test
    void aSurplusOfGoodSignaturesHasNoCause() {
        assertThat(cause(signed(new MultisigWallet(code(LockKind.MULTISIG_V2), KEYS, Signing.by(0, 1, 0, 1), null))))
                .isNull();
    }

    /** These were signed with CKB's own SDKs. */
    @ParameterizedTest
    @CsvSource({"omni-header-not-zeroed, wrong-placeholder", "omni-multi-config-not-zeroed, wrong-placeholder",
            "omni-display-signed-raw, wrong-message-prefix", "omni-tron-signed-as-eth, wrong-message-prefix",
            "omni-btc-no-lead, wrong-message-prefix", "omni-btc-p2sh-header-31, wrong-address-type",
            "omni-eth-v27, recovery-id-offset", "omni-extra-witness-added, witnesses-left-out",
            "joyid-raw-challenge, raw-challenge", "joyid-wrong-signer,", "joyid-output-changed,", "omni-wrong-key,",
            "omni-output-changed,", "omni-multi-outsider,"})
    void namesTheMistakesInTheSharedCases(String id, String cause) {
        Submission submission = Cases.of("ckb-locks").stream().map(Cases.Case::submission)
                .filter(each -> each.id().endsWith("/" + id)).findFirst().orElseThrow();

        assertThat(cause(submission)).isEqualTo(cause);
    }

    @Test
    void theManualListsEveryCause() throws IOException {
        assertThat(Files.readString(Path.of("docs", "chains", "ckb.md")))
                .contains(Stream.of(Mistake.values()).map(mistake -> "`" + mistake.cause().name() + "`").toList());
    }

    static String cause(Submission submission) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(verdict.isAccepted()).isFalse();
        Cause cause = ADVISOR.explain(submission, verdict, List.of()).cause();
        return cause == null ? null : cause.name();
    }

    private static Submission misplaced() {
        Submission good = payment(ALICE, ALICE).sign(ALICE).submission();
        return withWitnesses(good, Bytes.EMPTY, firstWitness(good));
    }

    private static Submission changed(Wallet owner, UnaryOperator<Bytes> change) {
        return payment(owner).sign(owner, change).submission();
    }

    private static Submission signedOver(Bytes digest) {
        return changed(ALICE, _ -> KEY.sign(digest));
    }

    private static Submission quantumOver(Submission good, Bytes message) {
        return withLockField(good, field -> Encoding.join(field.slice(0, 4 + 1 + 32), QUANTUM_KEY.sign(message)));
    }

    private static Bytes txHash(Draft draft) {
        return CkbHash.of(fields(draft.submission().tx()).getFirst());
    }

    private static Bytes plainBlake2b(Bytes bytes) {
        var digest = new Blake2bDigest(256);
        bytes.writeTo(digest::update);
        byte[] hash = new byte[32];
        digest.doFinal(hash, 0);
        return Bytes.wrap(hash);
    }
}
