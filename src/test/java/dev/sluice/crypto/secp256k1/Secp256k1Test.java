package dev.sluice.crypto.secp256k1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class Secp256k1Test {
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final BigInteger N = CURVE.getN();
    private static final BigInteger P = CURVE.getCurve().getField().getCharacteristic();

    private final Random random = new Random(256);

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = {"amd64", "aarch64"})
    void theFastImplementationIsTheNativeLibrary() {
        assertThat(Secp256k1.fast().description()).isEqualTo("libsecp256k1");
    }

    @Test
    void recoversTheSignerFromLowAndHighS() {
        for (int i = 0; i < 100; i++) {
            BigInteger secret = scalar();
            BigInteger nonce = scalar();
            BigInteger digest = new BigInteger(256, random);
            ECPoint point = CURVE.getG().multiply(nonce).normalize();
            BigInteger r = point.getAffineXCoord().toBigInteger();
            BigInteger s = nonce.modInverse(N).multiply(digest.add(r.multiply(secret))).mod(N);
            int id = point.getAffineYCoord().testBitZero() ? 1 : 0;
            byte[] key = CURVE.getG().multiply(secret).getEncoded(true);

            assertThat(recoverWithBoth(digest, r, s, id)).isEqualTo(key);
            assertThat(recoverWithBoth(digest, r, N.subtract(s), id ^ 1)).isEqualTo(key);
            assertThat(recoverWithBoth(digest, r, s, id ^ 1)).isNotEqualTo(key);
        }
    }

    @Test
    void implementationsAgreeOnEdgeValues() {
        List<BigInteger> edges = new ArrayList<>(List.of(BigInteger.TWO.pow(256).subtract(BigInteger.ONE), scalar()));
        for (BigInteger centre : List.of(BigInteger.ONE, P.subtract(N), N.shiftRight(1), N, P)) {
            edges.addAll(List.of(centre.subtract(BigInteger.ONE), centre, centre.add(BigInteger.ONE)));
        }
        int recovered = 0;
        for (BigInteger r : edges) {
            for (BigInteger s : edges) {
                for (int id = -1; id <= 4; id++) {
                    byte[] key = recoverWithBoth(edges.get(random.nextInt(edges.size())), r, s, id);
                    if (id < 0 || id > 3 || r.min(s).signum() == 0 || r.max(s).compareTo(N) >= 0) {
                        assertThat(key).isNull();
                    }
                    recovered += key == null ? 0 : 1;
                }
            }
        }
        assertThat(recovered).isGreaterThan(50);
    }

    @Test
    void idsTwoAndThreeTakeThePointBeyondTheOrder() {
        // n + 2 is the x of a point. With s = r and a zero digest, the key is that point.
        for (int id = 2; id <= 3; id++) {
            byte[] point = BigIntegers.asUnsignedByteArray(33, N.add(BigInteger.TWO));
            point[0] = (byte) id;
            assertThat(recoverWithBoth(BigInteger.ZERO, BigInteger.TWO, BigInteger.TWO, id)).isEqualTo(point);
        }
    }

    @Test
    void thePointAtInfinityIsNoKey() {
        // With R = G and s equal to the digest, sR - eG vanishes.
        BigInteger s = scalar();
        assertThat(recoverWithBoth(s, CURVE.getG().getAffineXCoord().toBigInteger(), s, 0)).isNull();
    }

    @Test
    void fallsBackWhereTheLibraryDoesNotLoad() {
        Secp256k1 chosen = LazySecp256k1.loadOrFallBack(() -> {
            throw new UnsatisfiedLinkError("no library for this platform");
        });
        assertThat(chosen.description()).isEqualTo("Bouncy Castle");
    }

    @Test
    void refusesArraysOfTheWrongLength() {
        assertThatThrownBy(() -> EcdsaSignature.fromCompact(new byte[65])).hasMessageContaining("not 65");
        assertThatThrownBy(() -> Secp256k1.fast().recover(new byte[31], EcdsaSignature.fromCompact(new byte[64]), 0))
                .hasMessageContaining("not 31");
    }

    private static byte[] recoverWithBoth(BigInteger digest, BigInteger r, BigInteger s, int id) {
        byte[] digest32 = BigIntegers.asUnsignedByteArray(32, digest);
        var signature = EcdsaSignature.fromCompact(BigIntegers.asUnsignedByteArray(64, r.shiftLeft(256).add(s)));
        byte[] key = Secp256k1.reference().recover(digest32, signature, id);
        assertThat(Secp256k1.fast().recover(digest32, signature, id)).as("r %x, s %x, id %d", r, s, id).isEqualTo(key);
        return key;
    }

    private BigInteger scalar() {
        return new BigInteger(256, random).mod(N);
    }
}
