package dev.sluice.history;

import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.record.PublishedVerdict;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** A key or an address that a rejection blames. */
public record Culprit(boolean isKey, String name) {
    /** The addresses of the locks at fault, and in them each key that signed wrongly or is required and did not sign. */
    static Set<Culprit> of(Entry entry) {
        if (entry.kind() != Kind.REJECTED || !(entry instanceof Entry.OfVerdict(PublishedVerdict published))) {
            return Set.of();
        }
        Integer input = Objects.requireNonNull(published.verdict().rejection()).input();
        Set<Culprit> culprits = new HashSet<>();
        for (LockReport lock : entry.locks()) {
            if (input != null && !lock.inputs().contains(input)) {
                continue;
            }
            boolean atFault = input != null || entry.locks().size() == 1;
            for (int i = 0; i < lock.keys().size(); i++) {
                KeyReport key = lock.keys().get(i);
                if (key.status() == KeyStatus.INVALID || (key.status() == KeyStatus.ABSENT && i < lock.required())) {
                    atFault = true;
                    culprits.add(new Culprit(true, Objects.requireNonNullElse(key.address(), key.key().toHex())));
                }
            }
            // A lock of one key often has that key's address, which is then named once.
            if (atFault && lock.address() != null) {
                culprits.remove(new Culprit(true, lock.address()));
                culprits.add(new Culprit(false, lock.address()));
            }
        }
        culprits.removeIf(culprit -> culprit.name().isEmpty());
        return culprits;
    }
}
