package dev.sluice.crypto.lanes;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Both fields against {@link BigInteger}, up to the bounds that their comments give. */
@ParameterizedClass
@EnumSource
class FieldsTest {
    enum Field {
        ED25519(255, 19, 12), SECP256K1(256, (1L << 32) + 977, 484);

        private final int bits;
        private final long c;
        /** Of the product of two factors' sizes. */
        private final int limit;

        Field(int bits, long c, int limit) {
            this.bits = bits;
            this.c = c;
            this.limit = limit;
        }
    }

    /** The generator rounds a column's high part this many bits above the next limb's unit. */
    private static final int HEADROOM = 2;
    private static final int ROUNDS = 64;

    private final Random random = new Random(19);
    private final Field field;
    private final Radix radix;
    private final BigInteger p;

    FieldsTest(Field field) {
        this.field = field;
        this.radix = field == Field.ED25519 ? FieldLanes.RADIX : Secp256k1Field.RADIX;
        this.p = ONE.shiftLeft(field.bits).subtract(BigInteger.valueOf(field.c));
    }

    @Test
    void productsAreExactAndOfSizeOne() {
        int root = (int) Math.sqrt(field.limit);
        for (int size : new int[]{1, 2, root, field.limit / root, field.limit}) {
            for (int round = 0; round < ROUNDS; round++) {
                double[] a = element(size, round % 4);
                double[] b = element(round < ROUNDS / 4 ? 1 : field.limit / size, round / 4 % 4);
                double[] product = a.clone();
                if (field == Field.ED25519) {
                    FieldLanes.multiply(product, product, b);
                } else {
                    Secp256k1Field.multiply(product, product, b);
                }
                assertProduct(product, a, b);
            }
        }
    }

    @Test
    void soAreSquares() {
        for (int round = 0; round < ROUNDS; round++) {
            double[] a = element(round < ROUNDS / 4 ? 1 : (int) Math.sqrt(field.limit), round % 4);
            double[] square = a.clone();
            if (field == Field.ED25519) {
                FieldLanes.square(square, square);
            } else {
                Secp256k1Field.square(square, square);
            }
            assertProduct(square, a, a);
        }
    }

    /** Follows a multiplication with every term at its largest, which no choice of inputs can exceed. */
    @Test
    void noSumCanOutgrowADouble() {
        double wrap = Math.scalb((double) field.c, -field.bits);
        boolean wrapsFactors = field == Field.ED25519;
        double[] columns = new double[2 * LIMBS];
        for (int column = wrapsFactors ? LIMBS - 1 : 2 * LIMBS - 2; column >= 0; column--) {
            // The secp256k1 field wraps whole columns, each of which is below 2^53 of its units.
            double products = !wrapsFactors && column < LIMBS ? Math.scalb(wrap, 53 + exponent(column + LIMBS)) : 0;
            for (int i = 0; i < LIMBS; i++) {
                int j = wrapsFactors ? Math.floorMod(column - i, LIMBS) : column - i;
                if (j >= 0 && j < LIMBS) {
                    products += largest(field.limit, i) * largest(1, j) * (i + j == column ? 1 : wrap);
                }
            }
            double unitOfHigh = Math.scalb(1.0, exponent(column + 1) + HEADROOM);
            double roundings = (LIMBS + 1) * unitOfHigh / 2;
            assertThat((products + roundings) / unitOfHigh).as("high keeps its exponent").isLessThan(0x1p51);
            columns[column] += roundings;
            columns[column + 1] += products + roundings;
        }
        if (wrapsFactors) {
            columns[0] += columns[LIMBS] * wrap;
            assertThat(Math.scalb(largest(field.limit, 0), -exponent(0)) * field.c).as("a wrapped limb")
                    .isLessThan(0x1p53);
        }
        for (int column = 0; column < columns.length; column++) {
            // A carry brings under 2^16 more.
            assertThat(Math.scalb(columns[column], -exponent(column)) + 0x1p16).isLessThan(0x1p53);
        }
    }

    @Test
    void sumsAreExact() {
        for (int round = 0; round < ROUNDS; round++) {
            assertSums(element(2, round % 4), element(2, round / 4 % 4));
        }
    }

    private void assertSums(double[] a, double[] b) {
        double[] sum = a.clone();
        double[] difference = b.clone();
        double[] multiple = a.clone();
        double[] combination = b.clone();
        FieldLanes.sumAndDifference(sum, difference, sum, difference);
        FieldLanes.addMultiple(multiple, multiple, -2, b);
        Secp256k1Field.combine(combination, 2, a, -8, combination);
        for (int lane = 0; lane < LANES; lane++) {
            BigInteger left = value(a, lane);
            BigInteger right = value(b, lane);
            assertThat(value(sum, lane)).isEqualTo(left.add(right));
            assertThat(value(difference, lane)).isEqualTo(left.subtract(right));
            assertThat(value(multiple, lane)).isEqualTo(left.subtract(right.shiftLeft(1)));
            assertThat(value(combination, lane)).isEqualTo(left.shiftLeft(1).subtract(right.shiftLeft(3)));
        }
    }

    @Test
    void bytesInEitherOrderLoadWithSizeOneAndAreReadBackAsTheirLeastResidue() {
        for (int bit = 0; bit < 256; bit++) {
            for (BigInteger number : List.of(ONE.shiftLeft(bit), ONE.shiftLeft(bit + 1).subtract(ONE),
                    p.add(BigInteger.valueOf(bit % 5 - 2)), new BigInteger(256, random))) {
                BigInteger expected = number.mod(ONE.shiftLeft(field.bits)).mod(p);
                for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
                    double[] element = FieldLanes.create();
                    radix.set(element, LANES - 1, ByteBuffer.wrap(bytes(number, order)).order(order), 0);
                    assertThat(value(element, LANES - 1).mod(p)).isEqualTo(expected);
                    assertSizeOne(element);
                    ByteBuffer read = ByteBuffer.allocate(32).order(order);
                    radix.get(element, LANES - 1, read, 0);
                    assertThat(read.array()).isEqualTo(bytes(expected, order));
                }
            }
        }
    }

    @Test
    void everyLaneOfALargeElementIsReadAsItsLeastResidue() {
        for (int size : new int[]{1, 4, 9, 28}) {
            for (int round = 0; round < ROUNDS; round++) {
                assertReadAsLeastResidue(element(size, round % 4));
            }
        }
    }

    @Test
    void soAreMultiplesOfConstants() {
        for (BigInteger number : List.of(p, p.subtract(ONE), ONE, new BigInteger(field.bits, random))) {
            for (int factor : new int[]{1, -1, 2, -28}) {
                double[] element = Arrays.stream(radix.constant(number)).map(limb -> limb * factor).toArray();
                assertThat(value(element, LANES - 1).mod(p))
                        .isEqualTo(number.multiply(BigInteger.valueOf(factor)).mod(p));
                assertReadAsLeastResidue(element);
            }
        }
    }

    private void assertReadAsLeastResidue(double[] element) {
        for (int lane = 0; lane < LANES; lane++) {
            BigInteger expected = value(element, lane).mod(p);
            ByteBuffer read = ByteBuffer.allocate(32);
            radix.get(element, lane, read, 0);
            assertThat(new BigInteger(1, read.array())).isEqualTo(expected);
            assertThat(radix.isZero(element, lane)).isEqualTo(expected.signum() == 0);
            assertThat(radix.isOdd(element, lane)).isEqualTo(expected.testBit(0));
        }
    }

    @Test
    void residuesNearEveryMultipleOfP() {
        for (int multiple : new int[]{-28, -3, -2, -1, 0, 1, 2, 3, 28}) {
            for (int offset = -40; offset <= 40; offset++) {
                double[] element = FieldLanes.create();
                element[0] = (double) (offset - field.c * multiple);
                element[(LIMBS - 1) * LANES] = Math.scalb((double) multiple, field.bits);
                assertThat(radix.isZero(element, 0)).isEqualTo(offset == 0);
                assertThat(radix.isOdd(element, 0)).isEqualTo(BigInteger.valueOf(offset).mod(p).testBit(0));
            }
        }
    }

    private static byte[] bytes(BigInteger number, ByteOrder order) {
        byte[] bytes = BigIntegers.asUnsignedByteArray(32, number);
        return order == ByteOrder.BIG_ENDIAN ? bytes : org.bouncycastle.util.Arrays.reverse(bytes);
    }

    /** Limbs are at their bound, all positive (style 0), all negative (1) or of either sign (2); or anywhere (3). */
    private double[] element(int size, int style) {
        double[] element = FieldLanes.create();
        for (int i = 0; i < element.length; i++) {
            int limb = i / LANES;
            long bound = (long) Math.scalb(largest(size, limb), -exponent(limb));
            long units = style == 3 ? random.nextLong(bound) : bound - random.nextInt(1 << 20);
            boolean negative = style == 1 || (style > 1 && random.nextBoolean());
            element[i] = Math.scalb((double) (negative ? -units : units), exponent(limb));
        }
        return element;
    }

    private int exponent(int limb) {
        return Math.ceilDiv(field.bits * limb, LIMBS);
    }

    private double largest(int size, int limb) {
        return Math.scalb(1.01 * size, exponent(limb + 1) - 1);
    }

    private void assertProduct(double[] product, double[] a, double[] b) {
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(value(product, lane).mod(p)).isEqualTo(value(a, lane).multiply(value(b, lane)).mod(p));
        }
        assertSizeOne(product);
    }

    private void assertSizeOne(double[] element) {
        assertThat(IntStream.range(0, element.length).allMatch(i -> Math.abs(element[i]) <= largest(1, i / LANES)
                && element[i] % Math.scalb(1.0, exponent(i / LANES)) == 0)).as("size 1").isTrue();
    }

    private static BigInteger value(double[] element, int lane) {
        BigInteger sum = ZERO;
        for (int limb = 0; limb < LIMBS; limb++) {
            sum = sum.add(new BigDecimal(element[limb * LANES + lane]).toBigIntegerExact());
        }
        return sum;
    }
}
