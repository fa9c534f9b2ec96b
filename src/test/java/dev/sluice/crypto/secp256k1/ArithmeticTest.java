package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.N;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The scalars, against {@link BigInteger}. */
class ArithmeticTest {
    private final Random random = new Random(977);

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

}
