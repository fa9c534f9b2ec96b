package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.ed25519.EdwardsPoint.ORDER;
import static dev.sluice.crypto.ed25519.Encodings.P;
import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The scalars' digits and the decoding of points, against BigInteger. */
class ArithmeticTest {

    private final Random random = new Random(19);

    @Test
    void digitsSumToTheirScalar() {
        List<BigInteger> scalars = edgesAndRandom(254);
        scalars.addAll(List.of(ORDER, ORDER.subtract(ONE), new BigInteger("7".repeat(63), 16)));
        for (BigInteger scalar : scalars) {
            var digits = new Digits(List.of(scalar, scalar.negate()));
            assertThat(value(digits, 0)).isEqualTo(scalar);
            assertThat(value(digits, 1)).isEqualTo(scalar.negate());
        }
    }

    @Test
    void coefficientsSpan128BitsIn32Digits() {
        byte[] bytes = new byte[2 * Digits.COEFFICIENT_BYTES];
        Arrays.fill(bytes, Digits.COEFFICIENT_BYTES, bytes.length, (byte) -1);
        BigInteger least = Digits.coefficient(bytes, 0);
        BigInteger most = Digits.coefficient(bytes, Digits.COEFFICIENT_BYTES);
        assertThat(most.subtract(least)).isEqualTo(ONE.shiftLeft(128).subtract(ONE));
        assertThat(new Digits(List.of(least, most)).length()).isEqualTo(32);
    }

    @Test
    void pointsDecodeJustWhereTheCurveHasOne() {
        List<byte[]> encodings = new ArrayList<>();
        edgesAndRandom(255).forEach(y -> encodings.addAll(List.of(Encodings.bytes(y), Encodings.bytes(y.setBit(255)))));
        var points = Decompression.decode(encodings);
        for (int i = 0; i < points.length; i++) {
            BigInteger y = LittleEndian.decode(encodings.get(i)).clearBit(255).mod(P);
            BigInteger xx = y.pow(2).subtract(ONE).multiply(y.pow(2).multiply(EdwardsPoint.D).add(ONE).modInverse(P))
                    .mod(P);
            boolean exists = xx.modPow(P.shiftRight(1), P).compareTo(ONE) <= 0;
            var point = points[i];
            EdwardsPoint scalar = EdwardsPoint.decode(encodings.get(i));
            assertThat(List.of(point != null, scalar != null)).containsOnly(exists);
            if (point != null && scalar != null) {
                BigInteger x = value(point.x(), point.lane()).mod(P);
                assertThat(x.pow(2).mod(P)).isEqualTo(xx);
                assertThat(x.testBit(0)).isEqualTo(i % 2 == 1 && x.signum() != 0);
                assertThat(scalar.encode()).isEqualTo(Encodings.bytes(x.testBit(0) ? y.setBit(255) : y));
                assertThat(Encodings.isCanonical(encodings.get(i)))
                        .isEqualTo(Arrays.equals(scalar.encode(), encodings.get(i)));
                assertThat(Encodings.hasSmallOrder(encodings.get(i))).isEqualTo(scalar.timesCofactor().isIdentity());
            }
        }
    }

    @Test
    void theBasePointHasOrderLAndTorsionSurvivesIt() {
        assertThat(EdwardsPoint.BASE.times(ORDER).isIdentity()).isTrue();
        assertThat(EdwardsPoint.BASE.plus(Forge.ORDER_8).times(ORDER.shiftLeft(2)).isIdentity()).isFalse();
        assertThat(EdwardsPoint.BASE.plus(Forge.ORDER_8).times(ORDER.shiftLeft(3)).isIdentity()).isTrue();
    }

    private List<BigInteger> edgesAndRandom(int bits) {
        List<BigInteger> numbers = new ArrayList<>();
        for (int i = 0; i <= 40; i++) {
            numbers.add(BigInteger.valueOf(i));
            numbers.add(ONE.shiftLeft(bits).subtract(BigInteger.valueOf(i + 1)));
        }
        for (int bit = 0; bit < bits; bit++) {
            numbers.addAll(List.of(ONE.shiftLeft(bit), ONE.shiftLeft(bit).subtract(ONE), new BigInteger(bits, random)));
        }
        return numbers;
    }

    private static BigInteger value(double[] element, int lane) {
        BigInteger sum = ZERO;
        for (int limb = 0; limb < LIMBS; limb++) {
            sum = sum.add(new BigDecimal(element[limb * LANES + lane]).toBigIntegerExact());
        }
        return sum;
    }

    private static BigInteger value(Digits digits, int lane) {
        BigInteger sum = ZERO;
        for (int place = 0; place < digits.length(); place++) {
            sum = sum.add(BigInteger.valueOf(digits.get(place, lane)).shiftLeft(place * Digits.BITS));
        }
        return sum;
    }
}
