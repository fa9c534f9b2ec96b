package dev.sluice.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.TransactionIdentity;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first 128 bits of a SHA-256. State stores hold these, so what goes into them is a stored format. */
public record Fingerprint(long high, long low) {
    public static final int BYTES = 16;

    /**
     * Covers all that a verdict depends on, so that no forged copy has the fingerprint of the real transaction, and
     * nothing else, so that no padded copy has a new one.
     */
    public static Fingerprint ofSubmission(String chain, String network, String policy, TransactionIdentity identity) {
        return of(chain, network, policy, identity.canonical(), identity.significant());
    }

    /** What release 1.0.0 stored for the submission, if that differs: it also covered unread data and heights. */
    static @Nullable Fingerprint asOfFirstRelease(String chain, String network, String policy,
            TransactionIdentity identity) {
        return identity.spent().equals(identity.significant())
                ? null
                : of(chain, network, policy, identity.canonical(), identity.spent());
    }

    private static Fingerprint of(String chain, String network, String policy, Bytes tx, List<SpentOutput> outputs) {
        Fields fields = new Fields().add(chain).add(network).add(policy).add(tx);
        for (SpentOutput spent : outputs) {
            fields.add(spent.output()).add(spent.data()).add(spent.height() == null ? "" : spent.height().toString());
        }
        return fields.finish();
    }

    public static Fingerprint ofClaim(String chain, String network, String name) {
        return new Fields().add(chain).add(network).add(name).finish();
    }

    /** Each field follows its length, so that no two lists of fields give the same bytes. */
    private static final class Fields {
        private final MessageDigest digest = Hashes.newSha256();
        private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);

        Fields add(String text) {
            return add(Bytes.wrap(text.getBytes(UTF_8)));
        }

        Fields add(Bytes bytes) {
            digest.update(length.putInt(0, bytes.length()).array());
            bytes.writeTo(digest::update);
            return this;
        }

        Fingerprint finish() {
            ByteBuffer hash = ByteBuffer.wrap(digest.digest());
            return new Fingerprint(hash.getLong(), hash.getLong());
        }
    }
}
