package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.exponent;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Curve.P;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.lanes.Secp256k1Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field and the scalars, against {@link BigInteger}. */
class ArithmeticTest {
    private final Random random = new Random(977);

    @ParameterizedTest
    @CsvSource({"1, 1", "16, 16", "256, 1", "1, 256", "23, 11"})
    void productsAreExactAndOfSizeOneAtTheLimbsExtremes(int sizeOfA, int sizeOfB) {
        for (int round = 0; round < 120; round++) {
            double[] a = element(sizeOfA, round % 4);
            double[] b = element(sizeOfB, round / 4 % 4);
            double[] out = Secp256k1Field.create();
            Secp256k1Field.multiply(out, a, b);
            assertProduct(out, a, b);
            if (sizeOfA == sizeOfB) {
                Secp256k1Field.square(out, a);
                assertProduct(out, a, a);
            }
        }
    }

    @Test
    void aLaneIsReadAsItsLeastResidue() {
        BigInteger top = ONE.shiftLeft(256).subtract(ONE);
        for (BigInteger number : List.of(ZERO, ONE, P.subtract(ONE), P, P.add(ONE), top, top.shiftRight(1), N)) {
            for (int factor : new int[]{1, -1, 2, -28}) {
                double[] element = Limbs.constant(number);
                assertSizeOne(element, 0);
                Secp256k1Field.combine(element, factor, element, 0, element);
                BigInteger expected = number.multiply(BigInteger.valueOf(factor)).mod(P);
                byte[] read = new byte[32];
                Limbs.get(element, LANES - 1, read, 0);

                assertThat(read).isEqualTo(Forge.bytes(expected));
                assertThat(Limbs.isZero(element, 0)).isEqualTo(expected.signum() == 0);
                assertThat(Limbs.isOdd(element, 0)).isEqualTo(expected.testBit(0));
            }
        }
    }

    @Test
    void aScalarSplitsIntoShortOddHalvesWhichTheirDigitsSpell() {
        Stream.concat(Stream.of(ZERO, ONE, N.subtract(ONE), N.shiftRight(1), Forge.LAMBDA, N.subtract(Forge.LAMBDA)),
                Stream.generate(new Forge(random)::scalar).limit(2000)).forEach(k -> {
                    Scalars.Halves halves = Scalars.split(k);
                    assertThat(halves.timesLambda().multiply(Forge.LAMBDA).add(halves.plain()).mod(N)).isEqualTo(k);
                    for (BigInteger half : List.of(halves.plain(), halves.timesLambda())) {
                        assertThat(half.bitLength()).isLessThanOrEqualTo(129);
                        assertThat(spelled(half, Multiples.BITS)).isEqualTo(half);
                    }
                    BigInteger odd = k.testBit(0) ? k : k.add(N);
                    assertThat(spelled(odd, BaseMultiples.BITS)).isEqualTo(odd);
                });
    }

    private static BigInteger spelled(BigInteger scalar, int bits) {
        var digits = new Digits(bits);
        digits.set(1, scalar);
        BigInteger sum = ZERO;
        for (int place = Digits.PLACES - 1; place >= 0; place--) {
            sum = sum.shiftLeft(bits).add(BigInteger.valueOf(digits.get(place, 1)));
        }
        return sum;
    }

    /** Limbs are at their bound, all positive (style 0), all negative (1) or of either sign (2); or anywhere (3). */
    private double[] element(int size, int style) {
        double[] element = Secp256k1Field.create();
        for (int i = 0; i < element.length; i++) {
            int limb = i / LANES;
            long bound = (long) Math.scalb(1.01 * size, exponent(limb + 1) - exponent(limb) - 1);
            long units = style == 3 ? random.nextLong(bound) : bound - random.nextInt(4);
            boolean negative = style == 1 || (style > 1 && random.nextBoolean());
            element[i] = Math.scalb((double) (negative ? -units : units), exponent(limb));
        }
        return element;
    }

    private static void assertProduct(double[] product, double[] a, double[] b) {
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(value(product, lane).mod(P)).isEqualTo(value(a, lane).multiply(value(b, lane)).mod(P));
            assertSizeOne(product, lane);
        }
    }

    private static void assertSizeOne(double[] element, int lane) {
        for (int limb = 0; limb < LIMBS; limb++) {
            double units = Math.scalb(element[limb * LANES + lane], -exponent(limb));
            assertThat(units).isEqualTo(Math.rint(units));
            assertThat(Math.abs(units)).isLessThanOrEqualTo(Math.scalb(1.01, exponent(limb + 1) - exponent(limb) - 1));
        }
    }

    private static BigInteger value(double[] element, int lane) {
        BigInteger sum = ZERO;
        for (int limb = 0; limb < LIMBS; limb++) {
            sum = sum.add(new BigDecimal(element[limb * LANES + lane]).toBigIntegerExact());
        }
        return sum;
    }
}
