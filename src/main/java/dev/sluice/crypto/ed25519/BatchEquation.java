package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.Decompression.Affine;
import dev.sluice.crypto.ed25519.PointLanes.Addend;
import dev.sluice.crypto.ed25519.PointLanes.Scratch;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Verifies the batch equation, 8 Σ z(R + kA - SB) with an unpredictable 128-bit z for each signature, as one
 * multi-scalar multiplication. Each lane sums its share of the signatures. The shares are tested separately, which is
 * as sound and as fast as adding them up, and narrows down where any invalid signature is.
 *
 * <p>For cofactored equations only. Without the 8, whether a torsion part vanishes would depend on z.
 */
final class BatchEquation {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Scratch scratch = new Scratch();
    private final Multiples multiples = new Multiples(scratch);
    private final Addend addend = new Addend();
    /** One sum for each digit position, so that each table is used while cached, and all points share doublings. */
    private final PointLanes[] places = new PointLanes[Digits.PLACES];
    private final BigInteger[] baseScalars = new BigInteger[LANES];

    private BatchEquation() {
        Arrays.setAll(places, _ -> new PointLanes(scratch));
        Arrays.fill(baseScalars, BigInteger.ZERO);
    }

    /** Marks as valid the equations of each share that holds, and returns the others, which are still undecided. */
    static List<Equation> acceptValidShares(List<Equation> equations, boolean[] valid) {
        var combination = new BatchEquation();
        for (int from = 0; from < equations.size(); from += LANES) {
            combination.include(equations.subList(from, Math.min(from + LANES, equations.size())));
        }
        boolean[] holds = combination.timesEight().areIdentity();
        List<Equation> suspects = new ArrayList<>();
        for (int i = 0; i < equations.size(); i++) {
            if (holds[i % LANES]) {
                valid[equations.get(i).index()] = true;
            } else {
                suspects.add(equations.get(i));
            }
        }
        return suspects;
    }

    private void include(List<Equation> lanes) {
        byte[] random = new byte[lanes.size() * Digits.COEFFICIENT_BYTES];
        RANDOM.nextBytes(random);
        List<BigInteger> scalarsOfR = new ArrayList<>(LANES);
        List<BigInteger> scalarsOfA = new ArrayList<>(LANES);
        for (int lane = 0; lane < lanes.size(); lane++) {
            BigInteger z = Digits.coefficient(random, lane * Digits.COEFFICIENT_BYTES);
            scalarsOfR.add(z);
            // Reducing changes only the torsion part of the product, which the 8 removes.
            scalarsOfA.add(z.multiply(lanes.get(lane).k()).mod(EdwardsPoint.ORDER));
            baseScalars[lane] = baseScalars[lane].subtract(z.multiply(lanes.get(lane).s()));
        }
        addProducts(scalarsOfR, lanes.stream().map(Equation::r).toList());
        addProducts(scalarsOfA, lanes.stream().map(Equation::a).toList());
    }

    private void addProducts(List<BigInteger> scalars, List<Affine> points) {
        multiples.fill(new PointLanes(scratch, points));
        var digits = new Digits(scalars);
        for (int place = 0; place < digits.length(); place++) {
            multiples.select(digits, place, addend);
            places[place].add(addend);
        }
    }

    private PointLanes timesEight() {
        var digits = new Digits(Arrays.stream(baseScalars).map(scalar -> scalar.mod(EdwardsPoint.ORDER)).toList());
        for (int place = 0; place < Digits.PLACES; place += 2) {
            BaseMultiples.select(digits, place, addend);
            places[place].add(addend);
        }
        PointLanes sum = places[Digits.PLACES - 1];
        for (int place = Digits.PLACES - 2; place >= 0; place--) {
            sum.doubleTimes(Digits.BITS);
            places[place].toAddend(addend);
            sum.add(addend);
        }
        sum.doubleTimes(3);
        return sum;
    }
}
