package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.core.Bytes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Computes the digests for one input's signatures, which cover the whole transaction. */
record Signer(Ledger ledger, Sighashes digests, int input) {
    int ecdsaHashType() {
        return ledger == Ledger.BSV ? HashType.ALL | HashType.FORKID : HashType.ALL;
    }

    Bytes ecdsaDigest(Bytes script, Wrapping wrapping) {
        if (ledger == Ledger.BSV) {
            return Bytes.wrap(digests.bsv(input, script, ecdsaHashType()));
        }
        return Bytes.wrap(wrapping.isSegwit()
                ? digests.bip143(input, script, ecdsaHashType())
                : digests.legacy(input, script, ecdsaHashType()));
    }

    /** Takes a null leaf hash for the key path. */
    Bytes taprootDigest(byte @Nullable [] leafHash) {
        return Bytes.wrap(
                Objects.requireNonNull(digests.taproot(input, HashType.DEFAULT, leafHash, Sighashes.NO_SEPARATOR)));
    }
}
