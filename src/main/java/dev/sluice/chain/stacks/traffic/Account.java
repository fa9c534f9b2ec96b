package dev.sluice.chain.stacks.traffic;

import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;

import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;

/**
 * An account with its secret keys.
 *
 * @param compressed the form in which all its keys are hashed
 */
public record Account(int hashMode, int threshold, List<Secp256k1Key> keys, boolean compressed) {
    public static final int P2PKH = 0;
    public static final int P2SH = 1;
    public static final int P2WPKH = 2;
    public static final int P2WSH = 3;
    public static final int P2SH_ORDER_INDEPENDENT = 5;
    public static final int P2WSH_ORDER_INDEPENDENT = 7;

    private static final int OP_CHECKMULTISIG = 0xae;

    public Bytes hash() {
        Bytes hashed = switch (hashMode) {
            case P2PKH -> encoded(keys.getFirst());
            case P2WPKH -> join(u8(0), push(Bytes.wrap(encoded(keys.getFirst()).read(Hashes::hash160))));
            case P2SH, P2SH_ORDER_INDEPENDENT -> script();
            default -> join(u8(0), push(Bytes.wrap(script().read(Hashes::sha256))));
        };
        return Bytes.wrap(hashed.read(Hashes::hash160));
    }

    public static boolean isMultisig(int hashMode) {
        return hashMode != P2PKH && hashMode != P2WPKH;
    }

    boolean chainsSignatures() {
        return hashMode != P2SH_ORDER_INDEPENDENT && hashMode != P2WSH_ORDER_INDEPENDENT;
    }

    int keyEncoding() {
        return compressed ? 0 : 1;
    }

    private Bytes script() {
        return join(number(threshold), join(keys.stream().map(key -> push(encoded(key))).toArray(Bytes[]::new)),
                number(keys.size()), u8(OP_CHECKMULTISIG));
    }

    private Bytes encoded(Secp256k1Key key) {
        return compressed
                ? key.publicKey()
                : Bytes.wrap(Objects.requireNonNull(Secp256k1.reference().uncompressed(key.publicKey().toArray())));
    }

    private static Bytes number(int value) {
        if (value <= 16) {
            return u8(value == 0 ? 0 : 0x50 + value);
        }
        return push(Bytes.wrap(org.bouncycastle.util.Arrays.reverse(BigInteger.valueOf(value).toByteArray())));
    }

    private static Bytes push(Bytes data) {
        return join(u8(data.length()), data);
    }
}
