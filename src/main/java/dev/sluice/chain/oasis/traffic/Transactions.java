package dev.sluice.chain.oasis.traffic;

import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.rules.Address;
import dev.sluice.chain.oasis.rules.Networks;
import dev.sluice.chain.oasis.rules.SigningContext;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.ecvrf.VrfProver;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.signing.Ed25519Key;
import dev.sluice.spi.SeededRandom;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/** Builds one sample's transaction, either valid or with one fault. */
final class Transactions {
    private static final SigningContext MAINNET = SigningContext.ofTransactions(Networks.MAINNET_CHAIN_CONTEXT);
    private static final SigningContext TESTNET = SigningContext.ofTransactions(Networks.TESTNET_CHAIN_CONTEXT);
    /** oasis-core derives its test entity's key from these words, and so every node refuses it. */
    private static final String TEST_ENTITY = "ekiden test entity key seed";
    private static final Bytes SMALL_ORDER_POINT = Bytes.fromHex("01" + "00".repeat(31));
    private static final int OPERATORS = 200;
    private static final int NODE_KEYS = 5;
    private static final int VRF_KEY = 3;
    private static final int ACCOUNT_KEY = NODE_KEYS;
    private static final int MAX_TX_BYTES = 128 << 10;

    private final SeededRandom random;
    private final int operator;

    Transactions(SeededRandom random) {
        this.random = random;
        this.operator = random.below(OPERATORS);
    }

    Submission good() {
        return switch (random.below(10)) {
            case 0 -> registerEntity(List.of(key(0).publicKey()));
            case 1, 2 -> registerNode(nodeKeys(), nodeKeys());
            case 3 -> vrfProve(0);
            default -> sent(payment(), key(ACCOUNT_KEY));
        };
    }

    Submission badSignature() {
        Ed25519Key account = key(ACCOUNT_KEY);
        return submission(random.below(2) == 0
                ? Structs.signed(TESTNET, payment(), account)
                : Structs.signed(MAINNET, payment(), account).with("untrusted_raw_value", payment()));
    }

    Submission proofCutShort() {
        return vrfProve(1);
    }

    Submission smallOrderKey() {
        Bytes blob = payment();
        Struct signature = Structs.signature(MAINNET, blob, key(ACCOUNT_KEY)).with("public_key", SMALL_ORDER_POINT);
        return submission(Struct.of("untrusted_raw_value", blob).with("signature", signature));
    }

    Submission signedByTestKey() {
        byte[] seed = Hashes.sha512x256(TEST_ENTITY.getBytes(StandardCharsets.US_ASCII));
        return sent(payment(), new Ed25519Key(Bytes.wrap(seed)));
    }

    Submission nodeKeyDoesNotSign() {
        List<Ed25519Key> signers = nodeKeys();
        signers.remove(random.below(NODE_KEYS));
        return registerNode(nodeKeys(), signers);
    }

    Submission entitySignsNodeToo() {
        List<Ed25519Key> signers = nodeKeys();
        signers.add(key(ACCOUNT_KEY));
        return registerNode(nodeKeys(), signers);
    }

    Submission oneKeyInTwoRoles() {
        List<Ed25519Key> keys = nodeKeys();
        keys.set(1 + random.below(NODE_KEYS - 2), keys.getLast());
        return registerNode(keys, keys);
    }

    Submission nodeListedTwice() {
        return registerEntity(List.of(key(0).publicKey(), key(0).publicKey()));
    }

    Submission tooLarge() {
        Struct message = Struct.of("id", random.unique(32)).with("data", Bytes.wrap(new byte[MAX_TX_BYTES]));
        return sent(blob("roothash.SubmitMsg", message), key(ACCOUNT_KEY));
    }

    Submission cutShort() {
        Bytes tx = sent(payment(), key(ACCOUNT_KEY)).tx();
        return Submission.of(Oasis.NAME, tx.slice(0, tx.length() - 1 - random.below(40)), List.of());
    }

    private Bytes payment() {
        Bytes other = Address.of(random.unique(32)).bytes();
        return switch (random.below(4)) {
            case 0 -> blob("staking.AddEscrow", Struct.of("account", other).with("amount", quantity()));
            case 1 -> blob("staking.ReclaimEscrow", Struct.of("account", other).with("shares", quantity()));
            default -> blob("staking.Transfer", Struct.of("to", other).with("amount", quantity()));
        };
    }

    private Submission registerEntity(List<Bytes> nodes) {
        Ed25519Key entity = key(ACCOUNT_KEY);
        Bytes descriptor = Structs.entity(entity.publicKey(), nodes).encode();
        return sent(blob("registry.RegisterEntity", Structs.signed(SigningContext.ENTITY, descriptor, entity)), entity);
    }

    private Submission registerNode(List<Ed25519Key> keys, List<Ed25519Key> signers) {
        Bytes descriptor = Structs.validator(key(ACCOUNT_KEY).publicKey(), keys, epoch()).encode();
        return sent(blob("registry.RegisterNode", Structs.multiSigned(SigningContext.NODE, descriptor, signers)),
                keys.getFirst());
    }

    private Submission vrfProve(int bytesCut) {
        VrfProver prover = new VrfProver(secret(VRF_KEY).toArray());
        byte[] alpha = random.unique(32).toArray();
        Bytes pi = Bytes.wrap(prover.prove(alpha));
        Struct body = Struct.of("epoch", epoch()).with("pi", pi.slice(0, pi.length() - bytesCut));
        SpentOutput state = SpentOutput.of(Bytes.wrap(Arrays.concatenate(prover.publicKey(), alpha)));
        return Submission.of(Oasis.NAME, sent(blob("beacon.VRFProve", body), key(0)).tx(), List.of(state));
    }

    private Bytes blob(String method, Struct body) {
        // Senders are reused, so the nonce is random enough that their transactions don't conflict.
        long nonce = random.unique(Long.BYTES).asBuffer().getLong() >>> 16;
        Struct fee = Struct.of("amount", quantity()).with("gas", 1_000 + random.below(9_000));
        return Struct.of("nonce", nonce).with("fee", fee).with("method", method).with("body", body).encode();
    }

    private int epoch() {
        return 40_000 + random.below(10_000);
    }

    private Bytes quantity() {
        return Bytes.wrap(BigIntegers.asUnsignedByteArray(BigInteger.valueOf(1L + random.below(1_000_000_000))));
    }

    private List<Ed25519Key> nodeKeys() {
        return new ArrayList<>(IntStream.range(0, NODE_KEYS).mapToObj(this::key).toList());
    }

    private Ed25519Key key(int role) {
        return new Ed25519Key(secret(role));
    }

    private Bytes secret(int role) {
        return random.secret(role * OPERATORS + operator, Ed25519Key.SECRET_BYTES);
    }

    private static Submission sent(Bytes blob, Ed25519Key sender) {
        return submission(Structs.signed(MAINNET, blob, sender));
    }

    private static Submission submission(Struct envelope) {
        return Submission.of(Oasis.NAME, envelope.encode(), List.of());
    }
}
