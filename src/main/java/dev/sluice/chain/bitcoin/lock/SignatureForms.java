package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.script.EncodingRules;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Rewrites a badly encoded signature in the form that nodes relay. It verifies nothing. */
public final class SignatureForms {
    private static final int COMPACT_WITH_TYPE = EcdsaSignature.COMPACT_BYTES + 1;
    private static final int SCALAR_BYTES = 32;

    /** What was wrong with an item's encoding. */
    public enum Flaw {
        NONE, HIGH_S, LOOSE_DER, NO_HASH_TYPE, COMPACT,
        /** BIP-341 forbids writing the hash type DEFAULT. */
        EXPLICIT_DEFAULT
    }

    /** {@code signature} ends with its hash type, unless that is taproot's DEFAULT. */
    public record Form(Bytes signature, Flaw flaw) {}

    private SignatureForms() {}

    /** Null if the item can't be read as a signature of that scheme. */
    public static @Nullable Form of(Bytes item, Scheme scheme, RuleSet rules) {
        return scheme == Scheme.SECP256K1_SCHNORR ? schnorr(item) : ecdsa(item, rules);
    }

    /** Whether the rules allow its encoding and its hash type. */
    public static boolean isAllowed(Bytes signature, Scheme scheme, RuleSet rules) {
        if (scheme == Scheme.SECP256K1_SCHNORR) {
            return signature.length() == EcdsaSignature.COMPACT_BYTES || (signature.length() == COMPACT_WITH_TYPE
                    && HashType.isDefined(HashType.of(signature), HashType.ANYONECANPAY));
        }
        try {
            EncodingRules.checkSignature(signature, rules);
            return true;
        } catch (ScriptException _) {
            return false;
        }
    }

    private static @Nullable Form schnorr(Bytes item) {
        if (item.length() == COMPACT_WITH_TYPE && HashType.of(item) == HashType.DEFAULT) {
            return new Form(item.slice(0, EcdsaSignature.COMPACT_BYTES), Flaw.EXPLICIT_DEFAULT);
        }
        return item.length() == COMPACT_WITH_TYPE || item.length() == EcdsaSignature.COMPACT_BYTES
                ? new Form(item, Flaw.NONE)
                : null;
    }

    private static @Nullable Form ecdsa(Bytes item, RuleSet rules) {
        if (item.isEmpty()) {
            return null;
        }
        EcdsaSignature numbers = Der.parseLax(item);
        if (numbers != null) {
            Flaw flaw = numbers.hasHighS() ? Flaw.HIGH_S : Flaw.NONE;
            return form(numbers, HashType.of(item), Der.isStrict(item) ? flaw : Flaw.LOOSE_DER);
        }
        int all = rules.isBsv() ? HashType.ALL | HashType.FORKID : HashType.ALL;
        Bytes typed = new WireWriter().bytes(item).uint8(all).toBytes();
        if (Der.isStrict(typed)) {
            return form(Der.parseLax(typed), all, Flaw.NO_HASH_TYPE);
        }
        return item.length() == COMPACT_WITH_TYPE
                ? form(EcdsaSignature.fromCompact(item.slice(0, EcdsaSignature.COMPACT_BYTES).toArray()),
                        HashType.of(item), Flaw.COMPACT)
                : null;
    }

    /** Strict DER (BIP-66) with a low S (BIP-146). */
    private static @Nullable Form form(@Nullable EcdsaSignature numbers, int hashType, Flaw flaw) {
        if (numbers == null || numbers.overflows() || numbers.hasZero()) {
            return null;
        }
        byte[] compact = numbers.withLowS().toCompact();
        WireWriter integers = new WireWriter();
        for (int from : new int[]{0, SCALAR_BYTES}) {
            integers.uint8(0x02).sizedBytes(Bytes.wrap(new BigInteger(1, compact, from, SCALAR_BYTES).toByteArray()));
        }
        return new Form(new WireWriter().uint8(0x30).sizedBytes(integers.toBytes()).uint8(hashType).toBytes(), flaw);
    }
}
