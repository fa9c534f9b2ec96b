package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.ed25519.EdwardsPoint.ORDER;
import static dev.sluice.crypto.ed25519.Encodings.P;
import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static dev.sluice.crypto.lanes.FieldLanes.exponent;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.lanes.FieldLanes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field, the scalars' digits and the decoding of points, against BigInteger. */
class ArithmeticTest {
    private static final int ROUNDS = 150;

    private final Random random = new Random(19);

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 4", "4, 3", "1, 12", "12, 1"})
    void productsAreExactAndOfSizeOne(int sizeOfA, int sizeOfB) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] a = element(sizeOfA, round);
            double[] b = element(sizeOfB, round);
            double[] product = a.clone();
            FieldLanes.multiply(product, product, b);
            assertProduct(product, a, b);
        }
    }

    @Test
    void soAreSquares() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] a = element(3, round);
            double[] square = a.clone();
            FieldLanes.square(square, square);
            assertProduct(square, a, a);
        }
    }

    @Test
    void noColumnCanReachTheBitsThatADoubleRounds() {
        for (int column = 0; column < LIMBS; column++) {
            // The most that a carry can bring, in this column's units.
            double units = 0x1p37;
            for (int i = 0; i < LIMBS; i++) {
                int j = Math.floorMod(column - i, LIMBS);
                double weight = Math.scalb(i + j < LIMBS ? 1 : 19 * 0x1p-255, exponent(i) + exponent(j));
                assertThat(weight % Math.scalb(1.0, exponent(column))).isZero();
                units += Math.scalb(weight * largest(3, i) * largest(4, j), -exponent(column));
            }
            assertThat(units).isLessThan(0x1p53);
        }
    }

    @Test
    void sumsAndDifferencesAreExact() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] a = element(2, round);
            double[] b = element(2, round);
            double[] sum = a.clone();
            double[] difference = b.clone();
            double[] multiple = FieldLanes.create();
            FieldLanes.sumAndDifference(sum, difference, sum, difference);
            FieldLanes.addMultiple(multiple, a, -2, b);
            for (int lane = 0; lane < LANES; lane++) {
                assertThat(value(sum, lane)).isEqualTo(value(a, lane).add(value(b, lane)));
                assertThat(value(difference, lane)).isEqualTo(value(a, lane).subtract(value(b, lane)));
                assertThat(value(multiple, lane)).isEqualTo(value(a, lane).subtract(value(b, lane).shiftLeft(1)));
                assertThat(Limbs.isOdd(sum, lane)).isEqualTo(value(sum, lane).mod(P).testBit(0));
            }
        }
    }

    @Test
    void bytesLoadWithSizeOne() {
        for (BigInteger number : edgesAndRandom(255)) {
            double[] element = FieldLanes.create();
            Limbs.set(element, LANES - 1, Encodings.bytes(number.setBit(255)));
            assertThat(value(element, LANES - 1).mod(P)).isEqualTo(number.mod(P));
            assertSizeOne(element);
        }
    }

    @Test
    void residuesNearEveryMultipleOfP() {
        for (int multiple = -3; multiple <= 3; multiple++) {
            for (int offset = -40; offset <= 40; offset++) {
                double[] element = FieldLanes.create();
                element[0] = offset - 19 * multiple;
                element[(LIMBS - 1) * LANES] = multiple * 0x1p255;
                assertThat(Limbs.isZero(element, 0)).isEqualTo(offset == 0);
                assertThat(Limbs.isOdd(element, 0)).isEqualTo(BigInteger.valueOf(offset).mod(P).testBit(0));
            }
        }
    }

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

    /** By turns: limbs near their largest, the same with mixed signs, and anywhere. The low bits always vary. */
    private double[] element(int size, int round) {
        double[] element = FieldLanes.create();
        for (int i = 0; i < element.length; i++) {
            int limb = i / LANES;
            int largest = largest(size, limb);
            int units = round % 3 == 2 ? random.nextInt(largest) : largest - random.nextInt(4);
            element[i] = Math.scalb((double) (round % 3 > 0 && random.nextBoolean() ? -units : units), exponent(limb));
        }
        return element;
    }

    /** In the limb's own units. */
    private static int largest(int size, int limb) {
        return (int) Math.scalb(1.01 * size, exponent(limb + 1) - exponent(limb) - 1);
    }

    private static void assertProduct(double[] product, double[] a, double[] b) {
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(value(product, lane).mod(P)).isEqualTo(value(a, lane).multiply(value(b, lane)).mod(P));
        }
        assertSizeOne(product);
    }

    private static void assertSizeOne(double[] element) {
        for (int i = 0; i < element.length; i++) {
            double units = Math.abs(Math.scalb(element[i], -exponent(i / LANES)));
            assertThat(units).isEqualTo(Math.rint(units)).isLessThanOrEqualTo(largest(1, i / LANES));
        }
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
