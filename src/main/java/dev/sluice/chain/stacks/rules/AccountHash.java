package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.nio.ByteBuffer;
import java.util.List;

/** The hash in an address, that of a Bitcoin key or script (SIP-005, {@code public_keys_to_address_hash}). */
public final class AccountHash {
    private static final int OP_0 = 0x00;
    private static final int OP_1 = 0x51;
    private static final int LARGEST_SMALL_NUMBER = 16;
    private static final int OP_CHECKMULTISIG = 0xae;
    private static final int MOST_BYTES_OF_PUSH = 66;

    private AccountHash() {}

    /** Takes each key in the encoding that the account uses. */
    public static Bytes of(HashMode mode, int threshold, List<Bytes> keys) {
        return Bytes.wrap(switch (mode) {
            case P2PKH -> keys.getFirst().read(Hashes::hash160);
            case P2WPKH -> ofWitnessProgram(keys.getFirst().read(Hashes::hash160));
            case P2SH, P2SH_ORDER_INDEPENDENT -> multisigScript(threshold, keys).read(Hashes::hash160);
            case P2WSH, P2WSH_ORDER_INDEPENDENT ->
                ofWitnessProgram(multisigScript(threshold, keys).read(Hashes::sha256));
        });
    }

    private static byte[] ofWitnessProgram(byte[] hash) {
        return Hashes.hash160(
                ByteBuffer.allocate(2 + hash.length).put((byte) OP_0).put((byte) hash.length).put(hash).array());
    }

    private static Bytes multisigScript(int threshold, List<Bytes> keys) {
        ByteBuffer script = ByteBuffer.allocate((keys.size() + 1) * MOST_BYTES_OF_PUSH);
        pushNumber(script, threshold);
        for (Bytes key : keys) {
            script.put((byte) key.length());
            key.writeTo(script::put);
        }
        pushNumber(script, keys.size());
        script.put((byte) OP_CHECKMULTISIG);
        return Bytes.wrap(script.array()).slice(0, script.position());
    }

    private static void pushNumber(ByteBuffer script, int number) {
        if (number <= LARGEST_SMALL_NUMBER) {
            script.put((byte) (number == 0 ? OP_0 : OP_1 + number - 1));
            return;
        }
        // Little-endian, with room for a clear sign bit.
        int length = (Integer.SIZE - Integer.numberOfLeadingZeros(number)) / Byte.SIZE + 1;
        script.put((byte) length);
        for (int i = 0; i < length; i++) {
            script.put((byte) (number >> (i * Byte.SIZE)));
        }
    }
}
