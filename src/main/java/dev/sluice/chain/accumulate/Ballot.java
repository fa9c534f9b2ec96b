package dev.sluice.chain.accumulate;

import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The votes in one envelope. A node counts them only after admission, together with those of earlier envelopes. */
final class Ballot {
    private final Pages pages;
    private final Map<Bytes, Map<String, Tally>> byTransaction = new LinkedHashMap<>();
    private boolean counted;

    Ballot(Pages pages) {
        this.pages = pages;
    }

    /** The tally that a signature belongs to. */
    Tally tallyOf(Claim claim) {
        List<Url> path = new ArrayList<>(claim.signature().delegators().reversed());
        path.add(claim.signature().signer());
        Url outermost = path.removeFirst();
        Tally tally = byTransaction.computeIfAbsent(claim.target(), _ -> new LinkedHashMap<>())
                .computeIfAbsent(Tally.nameOf(outermost), _ -> new Tally(outermost, null, pages));
        for (Url delegate : path) {
            tally = tally.delegate(delegate, pages);
        }
        return tally;
    }

    void count() {
        byTransaction.values().forEach(tallies -> tallies.values().forEach(Tally::count));
        counted = true;
    }

    /** Once counted: null if every book and lite identity that signs a transaction accepts it. */
    @Nullable
    Rejection shortfall() {
        for (Map<String, Tally> tallies : byTransaction.values()) {
            Set<String> accepting = tallies.values().stream().filter(Tally::accepts).map(Tally::authority)
                    .collect(Collectors.toSet());
            for (Tally tally : tallies.values()) {
                if (!accepting.contains(tally.authority())) {
                    return tally.shortfall();
                }
            }
        }
        return null;
    }

    List<LockReport> reports() {
        List<LockReport> reports = new ArrayList<>();
        byTransaction.values().forEach(tallies -> tallies.values().forEach(tally -> tally.report(reports, counted)));
        return reports;
    }
}
