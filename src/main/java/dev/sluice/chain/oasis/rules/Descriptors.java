package dev.sluice.chain.oasis.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the registrations of entities and of nodes share. */
final class Descriptors {
    private Descriptors() {}

    static void requireSentBy(Bytes id, String kind, Bytes sender) {
        if (!sender.equals(id)) {
            throw new RejectedException(Reason.MISSING_REQUIRED_KEY, "the " + kind + " " + Address.of(id)
                    + " must send its own registration, but " + Address.of(sender) + " signed the transaction");
        }
    }

    /** Lists the keys that must sign, of which the first is the descriptor's id, and then any other signers. */
    static LockReport report(String kind, List<Bytes> required, Signers signers, @Nullable String note) {
        Map<Bytes, KeyStatus> statuses = signers.byKey();
        List<KeyReport> keys = new ArrayList<>();
        for (Bytes key : required) {
            keys.add(new KeyReport(key, Scheme.ED25519.label(), statuses.getOrDefault(key, KeyStatus.ABSENT)));
        }
        required.forEach(statuses::remove);
        statuses.forEach((key, status) -> keys.add(new KeyReport(key, Scheme.ED25519.label(), status)));
        return new LockReport(kind + "-descriptor", List.of(), required.size(), required.size(), keys,
                required.isEmpty() ? null : Address.of(required.getFirst()).toString(), note);
    }
}
