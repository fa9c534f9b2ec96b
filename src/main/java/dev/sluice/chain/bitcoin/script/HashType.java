package dev.sluice.chain.bitcoin.script;

import dev.sluice.core.Bytes;
/** The byte that ends a signature and says which parts of the transaction it covers. */
public final class HashType {
    /** Taproot only: the type of a signature without a hash type byte. It covers the same as {@link #ALL}. */
    public static final int DEFAULT = 0;
    public static final int ALL = 1;
    public static final int NONE = 2;
    public static final int SINGLE = 3;
    public static final int CHRONICLE = 0x20;
    public static final int FORKID = 0x40;
    public static final int ANYONECANPAY = 0x80;

    private HashType() {}

    /** The hash type of an ECDSA signature, or 0 if the signature is empty. */
    public static int of(Bytes signature) {
        return signature.isEmpty() ? 0 : signature.at(signature.length() - 1);
    }

    /** Which outputs are covered. Anything but {@link #NONE} and {@link #SINGLE} means all. */
    public static int base(int hashType) {
        return hashType & 0x1f;
    }

    public static boolean has(int hashType, int bit) {
        return (hashType & bit) != 0;
    }

    public static boolean coversAllOutputs(int hashType) {
        return base(hashType) != NONE && base(hashType) != SINGLE;
    }

    /** Whether it is ALL, NONE or SINGLE, with no other bits than these. */
    public static boolean isDefined(int hashType, int allowedBits) {
        int rest = hashType & ~allowedBits;
        return rest >= ALL && rest <= SINGLE;
    }
}
