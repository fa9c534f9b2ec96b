package dev.sluice.chain.stacks.traffic;

import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.u16;
import static dev.sluice.chain.stacks.traffic.Encoding.u64;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.vector;
import static dev.sluice.chain.stacks.traffic.Encoding.zeros;

import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.util.Set;

/**
 * The origin or the sponsor of a transaction.
 *
 * @param signers the places of the account's keys that sign
 */
public record Party(Account account, long nonce, long fee, Set<Integer> signers) {
    private static final int SIGNATURE_FIELD = 2;

    /** A spending condition, and the sighash from which a sponsor continues. */
    record Signed(Bytes condition, Bytes sighash) {}

    /** The spending condition as the first sighash covers it. */
    Bytes cleared() {
        return condition(0, 0, isMultisig()
                ? new Bytes[0]
                : new Bytes[]{join(u8(account.keyEncoding()), zeros(Secp256k1Key.SIGNATURE_BYTES))});
    }

    Signed sign(Bytes start, int flag) {
        Bytes sighash = start;
        Bytes[] fields = new Bytes[account.keys().size()];
        for (int i = 0; i < fields.length; i++) {
            Secp256k1Key key = account.keys().get(i);
            if (!signers.contains(i)) {
                fields[i] = join(u8(account.keyEncoding()), key.publicKey());
                continue;
            }
            Bytes digest = hash(sighash, u8(flag), u64(fee), u64(nonce));
            Bytes idLast = key.sign(digest);
            Bytes signature = join(idLast.slice(idLast.length() - 1), idLast.slice(0, idLast.length() - 1));
            fields[i] = join(u8(account.keyEncoding() + (isMultisig() ? SIGNATURE_FIELD : 0)), signature);
            if (account.chainsSignatures()) {
                sighash = hash(digest, u8(account.keyEncoding()), signature);
            }
        }
        return new Signed(condition(nonce, fee, fields), sighash);
    }

    static Bytes hash(Bytes... parts) {
        return Bytes.wrap(join(parts).read(Hashes::sha512x256));
    }

    private Bytes condition(long shownNonce, long shownFee, Bytes[] fields) {
        return join(u8(account.hashMode()), account.hash(), u64(shownNonce), u64(shownFee),
                isMultisig() ? join(vector(fields), u16(account.threshold())) : fields[0]);
    }

    private boolean isMultisig() {
        return Account.isMultisig(account.hashMode());
    }
}
