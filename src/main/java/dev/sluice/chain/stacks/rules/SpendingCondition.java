package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * An account's authorization of a transaction (SIP-005). A single signature is one field with a threshold of 1.
 *
 * @param signer the hash in the account's address
 * @param nonce unsigned
 * @param fee in micro-STX, unsigned
 * @param fields one for each of the account's keys, in the account's order
 */
public record SpendingCondition(HashMode mode, Bytes signer, long nonce, long fee, List<Field> fields, int threshold) {
    private static final int KEY_BYTES = 33;
    private static final int UNCOMPRESSED_BIT = 1;
    private static final int SIGNATURE_BIT = 2;

    /**
     * A key, or a signature that stands for the key recovered from it.
     *
     * @param compressed the form in which the key is hashed; on the wire a key is always compressed
     */
    public record Field(boolean isSignature, boolean compressed, Bytes body) {
        int keyEncoding() {
            return compressed ? 0 : UNCOMPRESSED_BIT;
        }
    }

    static SpendingCondition read(Reader in, Role role) {
        int code = in.u8("a hash mode");
        HashMode mode = HashMode.of(code);
        if (mode == null) {
            throw in.fault(Reason.MALFORMED_LOCK, "the " + role.label() + " has the unknown hash mode " + code);
        }
        Bytes signer = in.bytes(Address.HASH_BYTES, "a signer's hash");
        long nonce = in.u64("a nonce");
        long fee = in.u64("a fee");
        if (!mode.isMultisig()) {
            Field only = field(in, SIGNATURE_BIT | in.selector("the key encoding", 0, UNCOMPRESSED_BIT));
            return new SpendingCondition(mode, signer, nonce, fee, List.of(only), 1);
        }
        int count = in.count("the list of keys and signatures", 1 + KEY_BYTES, Integer.MAX_VALUE);
        List<Field> fields = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            fields.add(field(in, in.selector("the kind of a multisig's field", 0, SIGNATURE_BIT | UNCOMPRESSED_BIT)));
        }
        return new SpendingCondition(mode, signer, nonce, fee, fields, in.u16("a multisig's threshold"));
    }

    public SpendingCondition withFields(List<Field> others) {
        return new SpendingCondition(mode, signer, nonce, fee, others, threshold);
    }

    public Bytes encode() {
        ByteBuffer out = ByteBuffer.allocate(1 + signer.length() + 2 * Long.BYTES + Integer.BYTES + Short.BYTES
                + fields.size() * (1 + RecoverableSignature.BYTES));
        out.put((byte) mode.code()).put(signer.asBuffer()).putLong(nonce).putLong(fee);
        if (mode.isMultisig()) {
            out.putInt(fields.size());
            for (Field field : fields) {
                out.put((byte) (field.keyEncoding() | (field.isSignature() ? SIGNATURE_BIT : 0)))
                        .put(field.body().asBuffer());
            }
            out.putShort((short) threshold);
        } else {
            out.put((byte) fields.getFirst().keyEncoding()).put(fields.getFirst().body().asBuffer());
        }
        return Bytes.wrap(out.array()).slice(0, out.position());
    }

    int signatureCount() {
        int count = 0;
        for (Field field : fields) {
            count += field.isSignature() ? 1 : 0;
        }
        return count;
    }

    private static Field field(Reader in, int kind) {
        boolean isSignature = (kind & SIGNATURE_BIT) != 0;
        return new Field(isSignature, (kind & UNCOMPRESSED_BIT) == 0,
                isSignature ? in.bytes(RecoverableSignature.BYTES, "a signature") : in.bytes(KEY_BYTES, "a key"));
    }
}
