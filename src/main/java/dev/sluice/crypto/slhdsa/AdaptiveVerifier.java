package dev.sluice.crypto.slhdsa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Serves each hash family from the reference until vectors have proved right and faster for it. */
final class AdaptiveVerifier implements SlhDsaVerifier {
    private final SlhDsaVerifier vectors;
    private final SlhDsaVerifier reference;
    private final List<Gate> gates;

    AdaptiveVerifier(SlhDsaVerifier vectors, SlhDsaVerifier reference,
            Function<HashFamily, Supplier<Trial.Outcome>> trials, Executor background, Consumer<String> warnings) {
        this.vectors = vectors;
        this.reference = reference;
        gates = Arrays.stream(HashFamily.values())
                .map(family -> new Gate(family, trials.apply(family), background, warnings))
                .toList();
    }

    @Override
    public boolean[] verify(List<SignedMessage> batch) {
        SignedMessage[] entries = batch.toArray(new SignedMessage[0]);
        boolean[] valid = new boolean[entries.length];
        int[] places = new int[entries.length];
        for (Gate gate : gates) {
            List<SignedMessage> share = new ArrayList<>();
            for (int index = 0; index < entries.length; index++) {
                if (entries[index].set().family == gate.family) {
                    places[share.size()] = index;
                    share.add(entries[index]);
                }
            }
            if (!share.isEmpty()) {
                boolean[] results = (gate.admits(share.size()) ? vectors : reference).verify(share);
                for (int i = 0; i < results.length; i++) {
                    valid[places[i]] = results[i];
                }
            }
        }
        return valid;
    }

    @Override
    public void warmUp() {
        gates.forEach(Gate::warmUp);
    }

    @Override
    public String description() {
        List<String> phrases = gates.stream().map(gate -> describe(gate.state())).distinct().toList();
        if (phrases.size() == 1) {
            return phrases.getFirst();
        }
        if (gates.stream().map(Gate::state).allMatch(state -> state == Gate.State.COLD || state == Gate.State.OPEN)) {
            return vectors.description() + " (still warming up)";
        }
        return gates.stream()
                .map(gate -> describe(gate.state()) + " for " + gate.family.label)
                .collect(Collectors.joining(", "));
    }

    private String describe(Gate.State state) {
        return switch (state) {
            case COLD -> reference.description() + " (" + vectors.description() + " once warm)";
            case OPEN -> vectors.description();
            case SLOWER -> reference.description() + " (vectors are slower here)";
            case BROKEN -> reference.description() + " (vectors failed their self-test)";
        };
    }
}
