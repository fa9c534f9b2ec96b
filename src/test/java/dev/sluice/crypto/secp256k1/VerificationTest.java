package dev.sluice.crypto.secp256k1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Outside;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test holds for libsecp256k1 and for Bouncy Castle. */
class VerificationTest {
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final BigInteger N = CURVE.getN();
    private static final HexFormat HEX = HexFormat.of();

    private final Random random = new Random(340);

    static List<Secp256k1> both() {
        return List.of(Secp256k1.fast(), Secp256k1.reference());
    }

    private static byte[] bytes(BigInteger number) {
        return BigIntegers.asUnsignedByteArray(32, number);
    }

    private static EcdsaSignature signature(BigInteger r, BigInteger s) {
        return EcdsaSignature.fromCompact(BigIntegers.asUnsignedByteArray(64, r.shiftLeft(256).add(s)));
    }

    @ParameterizedTest
    @MethodSource("both")
    void everyBip340VectorGetsItsResult(Secp256k1 curve) {
        List<String> rows = Outside.lines(Outside.shared("vectors/public-bip340-test-vectors.csv"));

        assertThat(rows.subList(1, rows.size())).hasSize(19).allSatisfy(row -> {
            String[] cells = row.split(",", -1);
            assertThat(curve.verifySchnorr(HEX.parseHex(cells[4]), HEX.parseHex(cells[5]), HEX.parseHex(cells[2])))
                    .isEqualTo(cells[6].equals("TRUE"));
        });
    }

    @ParameterizedTest
    @MethodSource("both")
    void ecdsaTakesHighSAndEveryKeyEncodingAndNothingElse(Secp256k1 curve) {
        for (int i = 0; i < 30; i++) {
            BigInteger secret = new BigInteger(255, random);
            BigInteger nonce = new BigInteger(255, random);
            BigInteger digest = i == 0 ? N : new BigInteger(256, random);
            BigInteger r = CURVE.getG().multiply(nonce).normalize().getAffineXCoord().toBigInteger();
            BigInteger s = nonce.modInverse(N).multiply(digest.add(r.multiply(secret))).mod(N);
            ECPoint point = CURVE.getG().multiply(secret);
            byte[] hybrid = point.getEncoded(false);
            hybrid[0] = (byte) (6 + (hybrid[64] & 1));
            byte[] wrongHybrid = hybrid.clone();
            wrongHybrid[0] ^= 1;
            byte[] offCurve = point.getEncoded(false);
            offCurve[40] ^= 1;

            for (byte[] key : List.of(point.getEncoded(true), point.getEncoded(false), hybrid)) {
                assertThat(curve.verify(bytes(digest), signature(r, s), key)).isTrue();
                assertThat(curve.verify(bytes(digest), signature(r, N.subtract(s)), key)).isTrue();
                assertThat(curve.verify(bytes(digest.flipBit(i)), signature(r, s), key)).isFalse();
                assertThat(curve.verify(bytes(digest), signature(r, N), key)).isFalse();
                assertThat(curve.verify(bytes(digest), signature(BigInteger.ZERO, s), key)).isFalse();
                assertThat(curve.uncompressed(key)).isEqualTo(point.getEncoded(false));
            }
            for (byte[] key : List.of(wrongHybrid, offCurve, new byte[0], new byte[1], new byte[33],
                    HEX.parseHex("02" + "ff".repeat(32)))) {
                assertThat(curve.verify(bytes(digest), signature(r, s), key)).isFalse();
                assertThat(curve.uncompressed(key)).isNull();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("both")
    void aTweakAddsToTheKeyWithEvenY(Secp256k1 curve) {
        byte[] g = CURVE.getG().getAffineXCoord().getEncoded();

        assertThat(curve.tweakAdd(g, bytes(BigInteger.ZERO))).isEqualTo(CURVE.getG().getEncoded(true));
        assertThat(curve.tweakAdd(g, bytes(BigInteger.valueOf(5))))
                .isEqualTo(CURVE.getG().multiply(BigInteger.valueOf(6)).getEncoded(true));
        assertThat(curve.tweakAdd(g, bytes(N.subtract(BigInteger.ONE)))).as("infinity").isNull();
        assertThat(curve.tweakAdd(g, bytes(N))).as("out of range").isNull();
        assertThat(curve.tweakAdd(bytes(BigInteger.valueOf(5)), g)).as("off the curve").isNull();
    }

    @Test
    void sIsHighAboveHalfTheOrder() {
        assertThat(signature(BigInteger.ONE, N.shiftRight(1)).hasHighS()).isFalse();
        assertThat(signature(BigInteger.ONE, N.shiftRight(1).add(BigInteger.ONE)).hasHighS()).isTrue();
    }
}
