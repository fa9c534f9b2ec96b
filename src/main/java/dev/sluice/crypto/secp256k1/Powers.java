package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;
import static dev.sluice.crypto.lanes.Secp256k1Field.square;

/**
 * Square roots and inverses of elements of size 16 at most, which both come from the power (p - 3) / 4. Each squaring waits
 * for the one before, so several elements take turns, and the processor overlaps them.
 */
final class Powers {
    private Powers() {}

    /** A square root of each element, in the lanes that have one. */
    static double[][] roots(double[][] a) {
        double[][] roots = power(a);
        for (int i = 0; i < a.length; i++) {
            multiply(roots[i], roots[i], a[i]);
        }
        return roots;
    }

    static double[] inverse(double[] element) {
        double[][] a = {element};
        return append(power(a), 2, a)[0];
    }

    /** In binary the exponent is 223 ones, a zero, 22 ones and 00001011. Each onesN is a to the power of N ones. */
    private static double[][] power(double[][] a) {
        double[][] ones2 = append(a, 1, a);
        double[][] ones3 = append(ones2, 1, a);
        double[][] ones11 = append(append(append(ones3, 3, ones3), 3, ones3), 2, ones2);
        double[][] ones22 = append(ones11, 11, ones11);
        double[][] ones44 = append(ones22, 22, ones22);
        double[][] ones88 = append(ones44, 44, ones44);
        double[][] ones223 = append(append(append(ones88, 88, ones88), 44, ones44), 3, ones3);
        return append(append(append(ones223, 23, ones22), 5, a), 3, ones2);
    }

    /** Shifts the exponent of {@code high} up by some bits, and adds that of {@code low}. */
    private static double[][] append(double[][] high, int bits, double[][] low) {
        double[][] result = new double[high.length][];
        for (int i = 0; i < result.length; i++) {
            result[i] = high[i].clone();
        }
        for (int bit = 0; bit < bits; bit++) {
            for (double[] element : result) {
                square(element, element);
            }
        }
        for (int i = 0; i < result.length; i++) {
            multiply(result[i], result[i], low[i]);
        }
        return result;
    }
}
