package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.omnilock.OmnilockField;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.Objects;

/**
 * One secp256k1 key under Omnilock.
 *
 * @param mode the mode byte and its fields
 */
public record OmnilockWallet(CodeId code, SingleKeyAuth auth, Secp256k1Key key, Bytes mode) implements Wallet {
    public static final Bytes NO_MODE = Encoding.octets(0);

    @Override
    public Bytes args() {
        Bytes uncompressed = Bytes
                .wrap(Objects.requireNonNull(Secp256k1.reference().uncompressed(key.publicKey().toArray())));
        return Encoding.join(Encoding.octets(auth.code()), auth.idOf(uncompressed, SingleKeyAuth.COMPRESSED_HEADER),
                mode);
    }

    @Override
    public Bytes lockField(Draft draft) {
        Bytes placeholder = Encoding.zeros(field(Encoding.zeros(Secp256k1Key.SIGNATURE_BYTES)).length());
        Bytes signature = key.sign(auth.digest(draft.sighashMessage(lock(), placeholder)));
        int last = signature.length() - 1;
        return field(auth.hasHeader()
                ? Encoding.join(Encoding.octets(SingleKeyAuth.COMPRESSED_HEADER + signature.at(last)),
                        signature.slice(0, last))
                : signature);
    }

    /** A lock field with only a signature. */
    public static Bytes field(Bytes signature) {
        return OmnilockField.ABSENT.withSignature(signature).encode();
    }
}
