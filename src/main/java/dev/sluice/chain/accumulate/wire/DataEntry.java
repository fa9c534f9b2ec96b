package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.RejectedException;

/** What WriteData and WriteDataTo carry. */
public final class DataEntry {
    private static final int DATA = 2;
    private static final int FACTOM_CHAIN_ID = 1;
    private static final int FACTOM_IDS_SIZE = FACTOM_CHAIN_ID + Digests.BYTES;
    private static final int FACTOM_IDS = FACTOM_IDS_SIZE + Short.BYTES;

    private DataEntry() {}

    static Bytes hash(Fields entry) {
        return switch (entry.type()) {
            case Schemas.FACTOM_ENTRY -> {
                Bytes factom = canonicalFactom(entry.bytes(DATA));
                yield Digests.sha256(Bytes.wrap(Hashes.newSha512().digest(factom.toArray())), factom);
            }
            case Schemas.RETIRED_ENTRY -> Digests.merkleRoot(entry.all(DATA, Bytes.class));
            default -> Digests.sha256(Digests.merkleRoot(entry.all(DATA, Bytes.class)));
        };
    }

    /** A Factom entry with its version set to 0. Throws {@link RejectedException} for bytes of another shape. */
    public static Bytes canonicalFactom(Bytes entry) {
        if (entry.length() < FACTOM_IDS) {
            throw malformed("is cut short");
        }
        if (entry.slice(FACTOM_CHAIN_ID, FACTOM_IDS_SIZE).equals(Digests.ZERO)) {
            throw malformed("has no chain id");
        }
        int end = FACTOM_IDS + sizeAt(entry, FACTOM_IDS_SIZE);
        if (end > entry.length()) {
            throw malformed("is cut short");
        }
        int position = FACTOM_IDS;
        while (position + Short.BYTES <= end) {
            position += Short.BYTES + sizeAt(entry, position);
        }
        if (position != end) {
            throw malformed("has external ids that don't add up to their stated size");
        }
        byte[] canonical = entry.toArray();
        canonical[0] = 0;
        return Bytes.wrap(canonical);
    }

    private static int sizeAt(Bytes entry, int position) {
        return entry.at(position) << 8 | entry.at(position + 1);
    }

    private static RejectedException malformed(String flaw) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, "the Factom entry " + flaw);
    }
}
