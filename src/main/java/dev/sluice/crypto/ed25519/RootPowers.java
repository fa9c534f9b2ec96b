package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.multiply;
import static dev.sluice.crypto.lanes.FieldLanes.square;

import dev.sluice.crypto.lanes.FieldLanes;
import java.util.Arrays;

/**
 * Raises elements to (p - 5)/8, which is most of a square root. Each squaring must wait for the one before, so several
 * elements take turns, and the processor overlaps them.
 */
final class RootPowers {
    private final double[][] power;
    private final double[][] shifted;
    private final double[][] kept;

    private RootPowers(int count) {
        power = elements(count);
        shifted = elements(count);
        kept = elements(count);
    }

    /** For bases of size 3 at most. */
    static double[][] of(double[][] bases) {
        return new RootPowers(bases.length).raise(bases);
    }

    /** The exponent is 2^252 - 3. Each comment counts the ones that it consists of so far. */
    private double[][] raise(double[][] bases) {
        append(bases, 1, bases); // 2
        append(power, 2, power); // 4
        append(power, 1, bases); // 5
        keepPower();
        append(power, 5, kept); // 10
        append(power, 10, power); // 20
        append(power, 5, kept); // 25
        keepPower();
        append(power, 25, kept); // 50
        append(power, 50, power); // 100
        append(power, 25, kept); // 125
        append(power, 125, power); // 250
        append(power, 2, bases);
        return power;
    }

    /** Sets each power to high^(2^bits) times low. */
    private void append(double[][] high, int bits, double[][] low) {
        for (int bit = 0; bit < bits; bit++) {
            for (int i = 0; i < power.length; i++) {
                square(shifted[i], bit == 0 ? high[i] : shifted[i]);
            }
        }
        for (int i = 0; i < power.length; i++) {
            multiply(power[i], shifted[i], low[i]);
        }
    }

    private void keepPower() {
        for (int i = 0; i < power.length; i++) {
            System.arraycopy(power[i], 0, kept[i], 0, kept[i].length);
        }
    }

    private static double[][] elements(int count) {
        double[][] elements = new double[count][];
        Arrays.setAll(elements, _ -> FieldLanes.create());
        return elements;
    }
}
