package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.omnilock.OmnilockArgs;
import dev.sluice.chain.ckb.omnilock.OmnilockField;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.KeyRecovery;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.rules.MultisigHeader;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lock field of any secp256k1 lock, seen as a multisig with any number of signatures. A single key is a 1-of-1.
 *
 * @param config the multisig's configuration; empty for a single key
 * @param ids the hash of each key
 * @param omnilock the table around the signatures, if the lock is Omnilock
 */
record Secp256k1Field(LockKind kind, SingleKeyAuth auth, MultisigHeader header, Bytes config, List<Bytes> ids,
        List<Bytes> signatures, @Nullable OmnilockField omnilock) {
    static final Bytes UNFILLED_SLOT = Encoding.zeros(KeyRecovery.SIGNATURE_BYTES);
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;

    /** Null if no choice of signatures could make the field right. */
    static @Nullable Secp256k1Field of(LockKind kind, Bytes args, Bytes field) {
        if (args.length() < HASH_BYTES) {
            return null;
        }
        return switch (kind) {
            case SIGHASH, ANYONE_CAN_PAY -> singleKey(kind, SingleKeyAuth.CKB, args.slice(0, HASH_BYTES), field, null);
            case MULTISIG_LEGACY, MULTISIG_INTERIM, MULTISIG_V2 ->
                multisig(kind, args.slice(0, HASH_BYTES), field, null);
            case OMNILOCK -> ofOmnilock(new OmnilockArgs(args), field);
            case QUANTUM, JOYID -> null;
        };
    }

    /** The field with these signatures, and then unfilled slots up to this number. */
    Bytes encode(List<Bytes> newSignatures, int slots) {
        Bytes content = Encoding.join(config, Encoding.join(newSignatures),
                Encoding.zeros((slots - newSignatures.size()) * KeyRecovery.SIGNATURE_BYTES));
        return omnilock == null ? content : omnilock.withSignature(content).encode();
    }

    /** What stands for the field in the signed message. It must have M slots, as the message covers its length. */
    Bytes placeholder(int slots) {
        Bytes unfilled = encode(List.of(), slots);
        return omnilock == null ? unfilled : Encoding.zeros(unfilled.length());
    }

    /** Placeholders of another lock's kind, or for another number of signatures. */
    List<Bytes> wrongPlaceholders() {
        Bytes unfilled = encode(List.of(), header.threshold());
        Bytes bare = Encoding.join(config, Encoding.zeros(header.threshold() * KeyRecovery.SIGNATURE_BYTES));
        return List.of(placeholder(signatures.size()), placeholder(header.keys()), placeholder(1), placeholder(0),
                unfilled, Encoding.zeros(unfilled.length()), bare, Encoding.zeros(bare.length()), UNFILLED_SLOT);
    }

    private static @Nullable Secp256k1Field ofOmnilock(OmnilockArgs args, Bytes field) {
        try {
            OmnilockField table = OmnilockField.decode(field);
            if (args.encoded().length() != args.expectedLength() || table.signature() == null
                    || table.identity() != null) {
                return null;
            }
            SingleKeyAuth auth = args.singleKeyAuth();
            if (auth != null) {
                return singleKey(LockKind.OMNILOCK, auth, args.id(), table.signature(), table);
            }
            return args.auth() == OmnilockArgs.AUTH_MULTISIG
                    ? multisig(LockKind.OMNILOCK, args.id(), table.signature(), table)
                    : null;
        } catch (MoleculeException _) {
            return null;
        }
    }

    private static @Nullable Secp256k1Field singleKey(LockKind kind, SingleKeyAuth auth, Bytes id, Bytes signature,
            @Nullable OmnilockField table) {
        return signature.length() == KeyRecovery.SIGNATURE_BYTES
                ? new Secp256k1Field(kind, auth, new MultisigHeader(0, 0, 1, 1), Bytes.EMPTY, List.of(id),
                        List.of(signature), table)
                : null;
    }

    private static @Nullable Secp256k1Field multisig(LockKind kind, Bytes configHash, Bytes content,
            @Nullable OmnilockField table) {
        if (content.length() < MultisigHeader.BYTES) {
            return null;
        }
        MultisigHeader header = MultisigHeader.of(content);
        int signatureBytes = content.length() - header.secp256k1ConfigBytes();
        if (!header.hasPossibleCounts() || signatureBytes < 0 || signatureBytes % KeyRecovery.SIGNATURE_BYTES != 0) {
            return null;
        }
        Bytes config = content.slice(0, header.secp256k1ConfigBytes());
        return CkbHash.blake160(config).equals(configHash)
                ? new Secp256k1Field(kind, SingleKeyAuth.CKB, header, config,
                        split(config.slice(MultisigHeader.BYTES), HASH_BYTES),
                        split(content.slice(config.length()), KeyRecovery.SIGNATURE_BYTES), table)
                : null;
    }

    private static List<Bytes> split(Bytes bytes, int size) {
        return IntStream.range(0, bytes.length() / size).mapToObj(i -> bytes.slice(i * size, (i + 1) * size)).toList();
    }
}
