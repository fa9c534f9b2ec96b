package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Forge.bytes;
import static dev.sluice.crypto.secp256k1.Forge.signature;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.secp256k1.speculative.RecordingSecp256k1;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A replay gives a recorded answer only to a call with all the same arguments. The secret and the nonce are 1. */
class RecordingSecp256k1Test {
    private static final Secp256k1 SERIAL = Secp256k1.fast();
    private static final BigInteger R = G.getAffineXCoord().toBigInteger();
    private static final byte[] DIGEST = bytes(ONE);
    private static final byte[] OTHER_DIGEST = bytes(TWO);
    private static final EcdsaSignature ECDSA = signature(R, R.add(ONE));
    private static final EcdsaSignature OTHER_ECDSA = signature(R, R);

    @Test
    void ecdsaIsKnownByEveryArgument() {
        byte[] key = G.getEncoded(true);

        assertNoneBorrows(curve -> curve.verify(DIGEST, ECDSA, key), List.of(
                curve -> curve.verify(OTHER_DIGEST, ECDSA, key),
                curve -> curve.verify(DIGEST, OTHER_ECDSA, key),
                curve -> curve.verify(DIGEST, ECDSA, G.negate().getEncoded(true))));
    }

    @Test
    void schnorrIsKnownByEveryArgument() {
        byte[] key = bytes(R);
        byte[] schnorr = signature(R, Secp256k1Operation.Schnorr.challenge(bytes(R), key, DIGEST).add(ONE).mod(N))
                .toCompact();

        assertNoneBorrows(curve -> curve.verifySchnorr(DIGEST, schnorr, key), List.of(
                curve -> curve.verifySchnorr(OTHER_DIGEST, schnorr, key),
                curve -> curve.verifySchnorr(DIGEST, ECDSA.toCompact(), key),
                curve -> curve.verifySchnorr(DIGEST, schnorr, bytes(ONE))));
    }

    @Test
    void aRecoveryIsKnownByEveryArgument() {
        assertNoneBorrows(curve -> curve.recover(DIGEST, ECDSA, 0), List.of(
                curve -> curve.recover(OTHER_DIGEST, ECDSA, 0),
                curve -> curve.recover(DIGEST, OTHER_ECDSA, 0),
                curve -> curve.recover(DIGEST, ECDSA, 1),
                curve -> curve.verify(DIGEST, ECDSA, G.negate().getEncoded(true))));
    }

    private static void assertNoneBorrows(Function<Secp256k1, ?> recorded, List<Function<Secp256k1, ?>> others) {
        var recording = new RecordingSecp256k1(SERIAL);
        var _ = recorded.apply(recording);
        Secp256k1 replay = recording.replay(OperationVerifier.oneByOne(SERIAL).verify(recording.calls()));
        Object answer = recorded.apply(SERIAL);

        for (Function<Secp256k1, ?> other : others) {
            Object replayed = other.apply(replay);
            assertThat(replayed).isEqualTo(other.apply(SERIAL)).isNotEqualTo(answer);
        }
        Object replayed = recorded.apply(replay);
        assertThat(replayed).isEqualTo(answer);
    }
}
