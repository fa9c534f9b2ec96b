package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.warmup.SpeedTrial;
import dev.sluice.crypto.warmup.TrialRunner;
import dev.sluice.crypto.warmup.VectorGate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Uses the reference for each hash family until the vector code has proved correct and faster for it. */
final class AdaptiveVerifier implements SlhDsaVerifier {
    static final int FIRST_TRIAL_AFTER = 64;
    /** A batch of this size is a sign that more is waiting. */
    private static final int BACKLOG = 8;

    private final SlhDsaVerifier vectors;
    private final SlhDsaVerifier reference;
    private final Map<HashFamily, VectorGate> gates = new EnumMap<>(HashFamily.class);

    AdaptiveVerifier(SlhDsaVerifier vectors, SlhDsaVerifier reference,
            Function<HashFamily, Supplier<SpeedTrial.Outcome>> trials, TrialRunner runner) {
        this.vectors = vectors;
        this.reference = reference;
        for (HashFamily family : HashFamily.values()) {
            gates.put(family,
                    new VectorGate("SLH-DSA-" + family.label, reference::description, FIRST_TRIAL_AFTER,
                            trials.apply(family), runner));
        }
    }

    @Override
    public boolean[] verify(List<SignedMessage> batch) {
        SignedMessage[] entries = batch.toArray(new SignedMessage[0]);
        boolean[] valid = new boolean[entries.length];
        int[] places = new int[entries.length];
        gates.forEach((family, gate) -> {
            List<SignedMessage> share = new ArrayList<>();
            for (int index = 0; index < entries.length; index++) {
                if (entries[index].set().family == family) {
                    places[share.size()] = index;
                    share.add(entries[index]);
                }
            }
            if (!share.isEmpty()) {
                int size = share.size();
                boolean admitted = size >= BACKLOG ? gate.admitsBacklog(size) : gate.admits(size);
                boolean[] results = (admitted ? vectors : reference).verify(share);
                for (int i = 0; i < results.length; i++) {
                    valid[places[i]] = results[i];
                }
            }
        });
        return valid;
    }

    @Override
    public void warmUp() {
        gates.values().forEach(VectorGate::warmUp);
    }

    @Override
    public String description() {
        List<String> phrases = gates.values().stream().map(this::describe).distinct().toList();
        if (phrases.size() == 1) {
            return phrases.getFirst();
        }
        if (gates.values().stream().map(VectorGate::state)
                .allMatch(state -> state == VectorGate.State.COLD || state == VectorGate.State.OPEN)) {
            return vectors.description() + " (still warming up)";
        }
        return gates.entrySet().stream()
                .map(entry -> describe(entry.getValue()) + " for " + entry.getKey().label)
                .collect(Collectors.joining(", "));
    }

    private String describe(VectorGate gate) {
        return gate.describe(vectors::description);
    }
}
