package dev.sluice.dedup;

import dev.sluice.core.Bytes;
import dev.sluice.record.Claimant;
import dev.sluice.record.Conflict;
import dev.sluice.spi.Claims;
import dev.sluice.validation.Fingerprint;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds accepted transactions that spend the same output or nonce as an earlier one. Not thread-safe. */
public final class ConflictDetector {
    /** Each claim is stored with the id of the transaction that made it. */
    public static final int VALUE_BYTES = 32;

    // Without these limits, n replacements of one transaction would make n² reports, each of any size.
    private static final int RIVALS_FOR_A_CLAIM = 8;
    private static final int CLAIMS_NAMED = 64;

    private ConflictDetector() {}

    /** Returns a conflict for each earlier transaction that shares a claim with this one, and records its claims. */
    public static List<Conflict> admit(Claimant claimant, Instant now, FingerprintWindow window) {
        byte[] id = Bytes.fromHex(claimant.txId()).toArray();
        Map<Bytes, Rival> rivals = new LinkedHashMap<>();
        for (String name : claimant.claims().names()) {
            Fingerprint claim = Fingerprint.ofClaim(claimant.chain(), claimant.network(), name);
            List<FingerprintWindow.Entry> earlier = window.find(claim, now.toEpochMilli(), RIVALS_FOR_A_CLAIM);
            // The same txId again, with other signatures or from another partition, is not a conflict.
            if (earlier.isEmpty() || earlier.stream().noneMatch(memory -> memory.value().equals(Bytes.wrap(id)))) {
                earlier.reversed().forEach(memory -> rivals
                        .computeIfAbsent(memory.value(), _ -> new Rival(memory.time(), new ArrayList<>()))
                        .names().add(name));
                window.add(claim, id, now.toEpochMilli());
            }
        }
        List<Conflict> conflicts = new ArrayList<>();
        rivals.forEach((rivalId, rival) -> conflicts.add(new Conflict(claimant.chain(), claimant.network(),
                new Conflict.Side(rivalId.toHex(), Instant.ofEpochMilli(rival.time())),
                new Conflict.Side(claimant.txId(), now),
                new Claims(claimant.claims().kind(), rival.names().stream().limit(CLAIMS_NAMED).toList()),
                rival.names().size())));
        return conflicts;
    }

    private record Rival(long time, List<String> names) {}
}
