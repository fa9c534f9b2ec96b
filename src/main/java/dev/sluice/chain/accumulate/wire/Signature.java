package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A key signature, with the layers of delegation around it.
 *
 * @param delegators innermost first
 * @param transactionHash empty if it names none
 * @param plainMetadata the hash of everything in it but the signature proper and the transaction's hash
 * @param size of its canonical encoding
 */
public record Signature(KeyType type, Bytes publicKey, Bytes value, Url signer, long signerVersion, long timestamp,
        Vote vote,
        List<Url> delegators, Bytes transactionHash, Bytes plainMetadata, int size) {
    private static final int INNER = 2;
    private static final int DELEGATOR = 3;
    private static final int VOTE = 7;
    private static final int TRANSACTION_HASH = 8;

    /** The numbers of the fields that the legacy type has in another order. */
    private record Layout(int publicKey, int value, int signer, int signerVersion, int timestamp) {
        static final Layout LEGACY = new Layout(3, 4, 5, 6, 2);
        static final Layout CURRENT = new Layout(2, 3, 4, 5, 6);
    }

    /** Null if it lacks a signer, a delegator or the signature that is delegated. */
    static @Nullable Signature of(Fields whole) {
        List<Url> delegators = new ArrayList<>();
        Fields core = whole;
        while (core.type() == Schemas.DELEGATED_SIGNATURE) {
            Url delegator = core.url(DELEGATOR);
            core = core.nested(INNER);
            if (delegator == null || core == null) {
                return null;
            }
            delegators.addFirst(delegator);
        }
        KeyType type = KeyType.of(core.type());
        Layout layout = type == KeyType.LEGACY_ED25519 ? Layout.LEGACY : Layout.CURRENT;
        Url signer = core.url(layout.signer());
        if (signer == null) {
            return null;
        }
        return new Signature(type, core.bytes(layout.publicKey()), core.bytes(layout.value()), signer,
                core.uint(layout.signerVersion()), core.uint(layout.timestamp()), Vote.of(core.uint(VOTE)), delegators,
                core.bytes(TRANSACTION_HASH), Digests.sha256(metadata(whole, layout).encode()),
                whole.encode().length());
    }

    /** The older metadata hash, which covers no vote, memo or data. It needs a version and a timestamp. */
    @Nullable
    Bytes merkleMetadata() {
        if (signerVersion == 0 || timestamp == 0) {
            return null;
        }
        List<Bytes> items = new ArrayList<>(
                List.of(publicKey, signer.text(), Encoder.uvarintOf(signerVersion), Encoder.uvarintOf(timestamp)));
        delegators.forEach(delegator -> items.add(delegator.text()));
        return Digests.merkleRoot(items);
    }

    /** What the key signs. */
    Bytes digest(Bytes metadata, Bytes target) {
        return Digests.sha256(metadata, type == KeyType.LEGACY_ED25519 ? Encoder.uvarintOf(timestamp) : Bytes.EMPTY,
                target);
    }

    private static Fields metadata(Fields layer, Layout layout) {
        return layer.type() == Schemas.DELEGATED_SIGNATURE
                ? layer.replacing(INNER, metadata(Objects.requireNonNull(layer.nested(INNER)), layout))
                : layer.without(layout.value()).without(TRANSACTION_HASH);
    }
}
