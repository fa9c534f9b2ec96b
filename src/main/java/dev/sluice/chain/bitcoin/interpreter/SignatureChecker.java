package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.script.EncodingRules;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Verifies one input's signatures against keys, and records each attempt. */
final class SignatureChecker {
    private static final int SCHNORR_BYTES = 64;

    @SuppressWarnings("ArrayRecordComponent") // Private and never compared, so holding arrays is safe.
    private record Signed(Bytes scriptCode, SigVersion version, int hashType, byte[] digest) {}

    private final InputContext spend;
    private final List<CheckedSignature> checks = new ArrayList<>(2);
    // Cached, as a multisig checks the same digest against each key in turn.
    private @Nullable Signed latest;
    private byte @Nullable [] annexHash;

    SignatureChecker(InputContext spend) {
        this.spend = spend;
    }

    List<CheckedSignature> checks() {
        return Collections.unmodifiableList(checks);
    }

    /** A signature is expected to be valid unless it may be meant for another key. */
    boolean ecdsa(Bytes signature, Bytes key, Bytes scriptCode, SigVersion version, boolean expected) {
        if (signature.isEmpty()) {
            return false;
        }
        spend.budget().checkSignature();
        spend.budget().scan((long) signature.length() + key.length());
        EcdsaSignature parsed = Der.parseLax(signature);
        Secp256k1 curve = expected ? spend.curve() : spend.curve().withoutGuessing();
        boolean valid = parsed != null
                && curve.verify(digest(scriptCode, version, HashType.of(signature)), parsed, key.toArray());
        checks.add(new CheckedSignature(key, signature, Scheme.SECP256K1_ECDSA, valid));
        return valid;
    }

    /** The leaf hash is null for the key path. A signature of a wrong size or hash type ends the script. */
    boolean schnorr(Bytes signature, Bytes key, byte @Nullable [] leafHash, int separator) {
        if (signature.length() != SCHNORR_BYTES && signature.length() != SCHNORR_BYTES + 1) {
            throw new ScriptException(ScriptError.SCHNORR_SIG_SIZE,
                    "a Schnorr signature has " + signature.length() + " bytes, not 64 or 65");
        }
        boolean typed = signature.length() > SCHNORR_BYTES;
        int hashType = typed ? signature.at(SCHNORR_BYTES) : HashType.DEFAULT;
        spend.budget().checkSignature();
        if (annexHash == null) {
            annexHash = spend.sighashes().annexHash(spend.index());
        }
        byte[] digest = spend.sighashes().taproot(spend.index(), hashType, leafHash, separator, annexHash);
        if (digest == null && HashType.isDefined(hashType, HashType.ANYONECANPAY)) {
            throw new ScriptException(ScriptError.SCHNORR_SIG_HASHTYPE,
                    "the signature's hash type is SINGLE, and there is no output " + spend.index());
        }
        if (digest == null || (typed && hashType == HashType.DEFAULT)) {
            throw EncodingRules.badHashType(ScriptError.SCHNORR_SIG_HASHTYPE, hashType);
        }
        boolean valid = spend.curve().verifySchnorr(digest, signature.slice(0, SCHNORR_BYTES).toArray(), key.toArray());
        checks.add(new CheckedSignature(key, signature, Scheme.SECP256K1_SCHNORR, valid));
        return valid;
    }

    @SuppressWarnings("ReferenceEquality") // Compares scripts by identity, since comparing contents is work that the budget does not count.
    private byte[] digest(Bytes scriptCode, SigVersion version, int hashType) {
        if (latest == null || latest.scriptCode != scriptCode || latest.version != version
                || latest.hashType != hashType) {
            latest = new Signed(scriptCode, version, hashType, freshDigest(scriptCode, version, hashType));
        }
        return latest.digest;
    }

    private byte[] freshDigest(Bytes scriptCode, SigVersion version, int hashType) {
        if (version == SigVersion.WITNESS_V0) {
            return spend.sighashes().bip143(spend.index(), scriptCode, hashType);
        }
        return spend.has(ScriptFlag.SIGHASH_FORKID)
                ? spend.sighashes().bsv(spend.index(), scriptCode, hashType)
                : spend.sighashes().legacy(spend.index(), scriptCode, hashType);
    }
}
