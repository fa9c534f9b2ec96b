package dev.sluice.chain.bitcoin.script;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import java.util.HexFormat;
/** Follows the nodes' {@code CheckSignatureEncoding} and {@code CheckPubKeyEncoding} (BIP-66 and BIP-146). */
public final class EncodingRules {
    private EncodingRules() {}

    /** An empty signature passes: it is the way to fail a check on purpose. */
    public static void checkSignature(Bytes signature, RuleSet rules) {
        if (signature.isEmpty()) {
            return;
        }
        boolean strict = rules.has(ScriptFlag.STRICTENC);
        if ((strict || rules.has(ScriptFlag.DERSIG) || rules.has(ScriptFlag.LOW_S)) && !Der.isStrict(signature)) {
            throw new ScriptException(ScriptError.SIG_DER);
        }
        if (rules.has(ScriptFlag.LOW_S)) {
            // A node treats an r or s out of range as an invalid signature, not as a high S.
            EcdsaSignature parsed = Der.parseLax(signature);
            if (parsed != null && !parsed.overflows() && parsed.hasHighS()) {
                throw new ScriptException(ScriptError.SIG_HIGH_S);
            }
        }
        if (strict) {
            checkHashType(HashType.of(signature), rules);
        }
    }

    public static void checkKey(Bytes key, RuleSet rules, SigVersion version) {
        boolean compressed = key.length() == 33 && (key.at(0) == 2 || key.at(0) == 3);
        if (compressed) {
            return;
        }
        if (rules.has(ScriptFlag.STRICTENC) && (key.length() != 65 || key.at(0) != 4)) {
            throw badKey(ScriptError.PUBKEYTYPE, key);
        }
        if (version == SigVersion.WITNESS_V0 && rules.has(ScriptFlag.WITNESS_PUBKEYTYPE)) {
            throw badKey(ScriptError.WITNESS_PUBKEYTYPE, key);
        }
    }

    public static ScriptException badHashType(ScriptError error, int hashType) {
        return new ScriptException(error, error.description() + ": 0x" + HexFormat.of().toHexDigits((byte) hashType));
    }

    private static void checkHashType(int hashType, RuleSet rules) {
        int bsvBits = rules.isBsv() ? HashType.FORKID | HashType.CHRONICLE : 0;
        if (!HashType.isDefined(hashType, HashType.ANYONECANPAY | bsvBits)) {
            throw badHashType(ScriptError.SIG_HASHTYPE, hashType);
        }
        boolean forkId = HashType.has(hashType, HashType.FORKID);
        if (forkId != rules.has(ScriptFlag.SIGHASH_FORKID)) {
            throw badHashType(forkId ? ScriptError.ILLEGAL_FORKID : ScriptError.MUST_USE_FORKID, hashType);
        }
        if (HashType.has(hashType, HashType.CHRONICLE) && !rules.has(ScriptFlag.CHRONICLE)) {
            throw badHashType(ScriptError.ILLEGAL_CHRONICLE, hashType);
        }
    }

    private static ScriptException badKey(ScriptError error, Bytes key) {
        String prefix = key.isEmpty() ? "" : ", starting with 0x" + key.slice(0, 1).toHex();
        return new ScriptException(error, error.description() + ": " + key.length() + " bytes" + prefix);
    }
}
