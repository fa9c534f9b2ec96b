package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.Fixtures.BURN_KEY;
import static dev.sluice.chain.oasis.rules.Fixtures.STRANGER;
import static dev.sluice.chain.oasis.rules.Fixtures.accepted;
import static dev.sluice.chain.oasis.rules.Fixtures.call;
import static dev.sluice.chain.oasis.rules.Fixtures.key;
import static dev.sluice.chain.oasis.rules.Fixtures.malformed;
import static dev.sluice.chain.oasis.rules.Fixtures.raw;
import static dev.sluice.chain.oasis.rules.Fixtures.rejected;
import static dev.sluice.chain.oasis.rules.Fixtures.sent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeRegistrationTest {
    private static final List<Ed25519Key> FIVE = keys(0, 1, 2, 3, 4);

    @Test
    void theFiveKeysSignInAnyOrderAndAsOftenAsTheyLike() {
        accepted(register(node(FIVE), keys(4, 2, 0, 3, 1)));
        assertThat(statuses(accepted(register(node(FIVE), keys(0, 1, 2, 3, 4, 4, 0))))).hasSize(5)
                .containsOnly(KeyStatus.VALID);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void eachKeyMustSign(int index) {
        List<Ed25519Key> signers = new ArrayList<>(FIVE);
        signers.set(index, STRANGER);
        Verdict verdict = rejected(register(node(FIVE), signers), Reason.MISSING_REQUIRED_KEY,
                "node's " + NodeDescriptor.KEY_NAMES.get(index));
        assertThat(statuses(verdict).get(index)).isEqualTo(KeyStatus.ABSENT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aBadSignatureIsNotOutweighedByAGoodOne(int index) {
        List<Struct> signatures = goodSignatures();
        signatures.add(index, Structs.signature(SigningContext.ENTITY, node(FIVE).encode(), FIVE.get(index)));
        Verdict verdict = rejected(withSignatures(signatures), Reason.INVALID_SIGNATURE, "node descriptor");
        assertThat(statuses(verdict)).containsOnlyOnce(KeyStatus.INVALID).element(index).isEqualTo(KeyStatus.INVALID);
    }

    @Test
    void noOtherKeyMaySign() {
        rejected(register(node(FIVE), keys(0, 1, 2, 3, 4, 5)), Reason.SURPLUS_SIGNATURES, "6 keys");
        rejected(register(node(FIVE), keys()), Reason.MISSING_REQUIRED_KEY, "did not sign");
        List<Struct> signatures = goodSignatures();
        signatures.add(Struct.of("public_key", BURN_KEY));
        rejected(withSignatures(signatures), Reason.FORBIDDEN_KEY, "node descriptor");
    }

    @Test
    void aKeyHasOneRoleExceptForTheNodesQuirk() {
        rejected(register(node(keys(0, 1, 2, 3, 1)), FIVE), Reason.DUPLICATE_SIGNER, "p2p.id and as its tls.pub_key");
        List<Ed25519Key> reusedId = keys(0, 1, 0, 3, 4);
        rejected(register(node(reusedId), reusedId), Reason.DUPLICATE_SIGNER, "its id and as its consensus.id");
        accepted(register(node(reusedId), FIVE));
    }

    @Test
    void theNodeSendsItsOwnDescriptor() {
        rejected(register(node(keys(1, 0, 2, 3, 4)), FIVE), Reason.MISSING_REQUIRED_KEY, "must send");
    }

    @Test
    void rolesAndSoftwareVersionAreBounded() {
        accepted(register(node(FIVE).with("roles", 47).with("software_version", "é".repeat(64)), FIVE));
        for (int roles : new int[]{0, 24, 72}) {
            rejected(register(node(FIVE).with("roles", roles), FIVE), Reason.INVALID_TRANSACTION, "role");
        }
        malformed(register(node(FIVE).with("roles", (1L << 32) + 8), FIVE), "32 bits");
        rejected(register(node(FIVE).with("software_version", "é".repeat(64) + "1"), FIVE), Reason.INVALID_TRANSACTION,
                "129 bytes");
    }

    @Test
    void versionTwoHasItsRetiredFields() {
        Struct tls = Struct.of("pub_key", key(4).publicKey()).with("next_pub_key", BURN_KEY).with("addresses",
                raw("f6"));
        accepted(register(node(FIVE).with("v", 2).with("tls", tls).with("roles", 24), FIVE));
        rejected(register(node(FIVE).with("v", 2).with("roles", 16), FIVE), Reason.INVALID_TRANSACTION, "no role");
        rejected(register(node(FIVE).with("v", 2).without("vrf"), FIVE), Reason.MISSING_REQUIRED_KEY, "has no vrf.id");
        malformed(register(node(FIVE).with("tls", tls), FIVE), "only version 2");
        malformed(register(node(FIVE).with("v", 1), FIVE), "version 1");
        malformed(register(node(FIVE).without("v"), FIVE), "no version");
    }

    @Test
    void addressesAndRuntimesMustDecode() {
        accepted(withEndpoint(Struct.of("Port", raw("20"))));
        malformed(withEndpoint(Struct.of("Port", Long.MIN_VALUE)), "63 bits");
        malformed(withEndpoint(Struct.of("Host", "")), "unknown field");
        accepted(withRuntime(Struct.of("id", Bytes.fromHex("c0" + "00".repeat(7) + "ff".repeat(24)))));
        malformed(withRuntime(Struct.of("id", Bytes.fromHex("20" + "00".repeat(31)))), "reserved flags");
        malformed(withRuntime(Struct.of("version", Struct.of("major", 65_536))), "16 bits");
        malformed(withRuntime(Struct.of("capabilities", Struct.of("tee", Struct.of("rak", Bytes.EMPTY)))), "'rak'");
    }

    @Test
    void repeatsAreFreeAndStubsAreBounded() {
        List<Struct> good = goodSignatures();
        accepted(withSignatures(IntStream.range(0, 1_000).mapToObj(i -> good.get(i % 5)).toList()));
        rejected(withSignatures(IntStream.range(0, 4_000)
                .mapToObj(i -> Struct.of("signature", List.of(i % 256, i / 256))).toList()),
                Reason.LIMIT_EXCEEDED, "different signatures");
    }

    private static List<Ed25519Key> keys(int... numbers) {
        return Arrays.stream(numbers).mapToObj(Fixtures::key).toList();
    }

    private static Struct node(List<Ed25519Key> keys) {
        return Structs.validator(STRANGER.publicKey(), keys, 100);
    }

    private static List<Struct> goodSignatures() {
        Bytes blob = node(FIVE).encode();
        return new ArrayList<>(FIVE.stream().map(key -> Structs.signature(SigningContext.NODE, blob, key)).toList());
    }

    private static Submission register(Struct node, List<Ed25519Key> signers) {
        return sent(call("registry.RegisterNode", Structs.multiSigned(SigningContext.NODE, node.encode(), signers)));
    }

    private static Submission withSignatures(List<Struct> signatures) {
        return sent(call("registry.RegisterNode",
                Struct.of(Signed.BLOB, node(FIVE).encode()).with("signatures", signatures)));
    }

    private static Submission withEndpoint(Struct endpoint) {
        Struct p2p = Struct.of("id", key(1).publicKey()).with("addresses", List.of(endpoint));
        return register(node(FIVE).with("p2p", p2p), FIVE);
    }

    private static Submission withRuntime(Struct runtime) {
        return register(node(FIVE).with("runtimes", List.of(runtime)), FIVE);
    }

    private static List<KeyStatus> statuses(Verdict verdict) {
        return verdict.locks().getLast().keys().stream().map(KeyReport::status).toList();
    }
}
