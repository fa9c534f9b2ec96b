package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.SpeedTrial;
import dev.sluice.crypto.warmup.TrialRunner;
import dev.sluice.crypto.warmup.VectorGate;
import java.util.List;
import java.util.function.Supplier;

/** Verifies one by one until the vector code has proved correct and faster. Tiny batches always go one by one. */
final class AdaptiveVerifier implements Ed25519Verifier {
    static final int FIRST_TRIAL_AFTER = 256;
    /** A batch of this size is a sign that more is waiting. */
    private static final int BACKLOG = 128;
    /** A pass through the lanes takes as long as two or three signatures one by one, however empty it is. */
    static final int SMALLEST_BATCH = 3;

    private final Ed25519Verifier vectors;
    private final Ed25519Verifier serial;
    private final VectorGate gate;

    AdaptiveVerifier(Ed25519Verifier vectors, Ed25519Verifier serial, Supplier<SpeedTrial.Outcome> trial,
            TrialRunner runner) {
        this.vectors = vectors;
        this.serial = serial;
        this.gate = new VectorGate("Ed25519", serial::description, FIRST_TRIAL_AFTER, trial, runner);
    }

    @Override
    public boolean[] verify(List<Ed25519Message> batch) {
        int size = batch.size();
        boolean admitted = size >= BACKLOG ? gate.admitsBacklog(size) : size >= SMALLEST_BATCH && gate.admits(size);
        return (admitted ? vectors : serial).verify(batch);
    }

    @Override
    public void warmUp() {
        gate.warmUp();
    }

    @Override
    public String description() {
        return gate.describe(vectors::description);
    }
}
