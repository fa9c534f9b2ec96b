package dev.sluice.diagnosis;

import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what a rejected transaction still needs, from its lock reports. */
final class Needs {
    private static final Set<Reason> MAY_LACK_SIGNATURES = Set.of(Reason.INSUFFICIENT_SIGNATURES,
            Reason.MISSING_REQUIRED_KEY, Reason.INVALID_SIGNATURE, Reason.MALFORMED_SIGNATURE,
            Reason.MALFORMED_WITNESS);

    private Needs() {}

    /** Empty unless signatures are lacking. */
    static List<String> signatures(Verdict verdict) {
        Rejection rejection = verdict.rejection();
        // A truncated report may list fewer keys than have signed.
        if (rejection == null || verdict.locksTruncated() || !MAY_LACK_SIGNATURES.contains(rejection.reason())) {
            return List.of();
        }
        return verdict.locks().stream().flatMap(lock -> signatures(lock).stream()).toList();
    }

    private static List<String> signatures(LockReport lock) {
        List<Integer> unsigned = IntStream.range(0, lock.keys().size()).boxed()
                .filter(key -> Set.of(KeyStatus.ABSENT, KeyStatus.INVALID).contains(lock.keys().get(key).status()))
                .toList();
        List<Integer> required = unsigned.stream().filter(key -> key < lock.required()).toList();
        List<Integer> optional = unsigned.subList(required.size(), unsigned.size());
        int more = lock.threshold() - (lock.keys().size() - optional.size());
        List<String> needs = new ArrayList<>();
        required.forEach(key -> needs.add(name(lock) + " needs a signature by the required " + name(lock, key)));
        if (more > 0 && more <= optional.size()) {
            String keys = optional.stream().map(key -> name(lock, key)).collect(Collectors.joining(", "));
            needs.add(name(lock) + " needs " + (more == 1 ? "a signature" : more + " signatures") + " by "
                    + (more == optional.size() ? "" : "any of ") + keys);
        }
        return needs;
    }

    private static String name(LockReport lock) {
        return lock.inputs().isEmpty()
                ? Objects.requireNonNullElse(lock.address(), lock.kind())
                : "input " + lock.inputs().getFirst();
    }

    private static String name(LockReport lock, int index) {
        KeyReport key = lock.keys().get(index);
        String name = Objects.requireNonNullElse(key.address(), key.key().toHex());
        return "key " + index + (name.isEmpty() ? "" : " (" + name + ")");
    }
}
