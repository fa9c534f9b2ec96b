package dev.sluice.chain.accumulate.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.SignatureCheck;
import java.util.List;
import java.util.function.Function;

/**
 * A key and a signature of the right form.
 *
 * @param keyHash as pages list the key
 * @param overDigest makes the check of the signature over a digest
 */
record KeySignature(Bytes keyHash, Function<Bytes, SignatureCheck<?>> overDigest) {
    /** Verifies at once, outside any batch. */
    boolean holdsFor(Bytes digest) {
        return run(overDigest.apply(digest));
    }

    private static <S> boolean run(SignatureCheck<S> check) {
        return check.verifier().verify(List.of(check.signature()))[0];
    }
}
