package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.ed25519.Decompression.Affine;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is left to check of the signature at an index of the batch: R + kA - SB, or 8 times that, is the identity. */
record Equation(int index, boolean cofactored, Affine r, BigInteger k, Affine a, BigInteger s) {
    /** Of the signatures that are admissible and whose points decode. */
    static List<Equation> of(List<Ed25519Message> signatures) {
        Ed25519Message[] batch = signatures.toArray(new Ed25519Message[0]);
        int[] indexes = new int[batch.length];
        int admitted = 0;
        List<byte[]> encodings = new ArrayList<>();
        for (int index = 0; index < batch.length; index++) {
            if (batch[index].isAdmissible()) {
                indexes[admitted++] = index;
                encodings.add(Encodings.r(batch[index].signature()));
                encodings.add(batch[index].publicKey());
            }
        }
        @Nullable
        Affine[] points = Decompression.decode(encodings);
        List<Equation> equations = new ArrayList<>();
        for (int i = 0; i < admitted; i++) {
            Ed25519Message signed = batch[indexes[i]];
            Affine r = points[2 * i];
            Affine a = points[2 * i + 1];
            if (r != null && a != null) {
                equations.add(new Equation(indexes[i], signed.rules() == Ed25519Rules.COFACTORED, r, signed.challenge(),
                        a, Encodings.s(signed.signature())));
            }
        }
        return equations;
    }
}
