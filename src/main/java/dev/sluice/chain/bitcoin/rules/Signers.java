package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.interpreter.CheckedSignature;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.validation.SignerRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the keys that signed an input against the operator's rules. */
public record Signers(SignerRules rules) {
    private static final int X_BYTES = 32;

    public @Nullable Rejection checkSigner(List<CheckedSignature> checks) {
        for (CheckedSignature check : checks) {
            Rejection objection = check.valid() ? checkSigner(check.scheme(), check.key()) : null;
            if (objection != null) {
                return objection;
            }
        }
        return null;
    }

    /** The hash of a compressed key denies that key in its other encodings too. */
    public @Nullable Rejection checkSigner(Scheme scheme, Bytes key) {
        if (!rules.deniesAnyKey()) {
            return rules.checkSigner(scheme);
        }
        Bytes x = key.length() == X_BYTES ? key : key.slice(1, 1 + X_BYTES);
        return rules.checkSecp256k1Signer(scheme, key, hash(key), hash(compressed(2, x)), hash(compressed(3, x)));
    }

    private static Bytes compressed(int prefix, Bytes x) {
        return new WireWriter(1 + X_BYTES).uint8(prefix).bytes(x).toBytes();
    }

    private static Bytes hash(Bytes key) {
        return Bytes.wrap(key.read(Hashes::hash160));
    }
}
