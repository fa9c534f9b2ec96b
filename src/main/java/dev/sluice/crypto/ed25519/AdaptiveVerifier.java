package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.SpeedTrial;
import dev.sluice.crypto.warmup.VectorGate;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Verifies one by one until the vector code has proved correct and faster. Tiny batches always go one by one. */
final class AdaptiveVerifier implements Ed25519Verifier {
    static final int FIRST_TRIAL_AFTER = 1024;
    /** A pass through the lanes takes as long as two or three signatures one by one, however empty it is. */
    static final int SMALLEST_BATCH = 3;

    private final Ed25519Verifier vectors;
    private final Ed25519Verifier serial;
    private final VectorGate gate;

    AdaptiveVerifier(Ed25519Verifier vectors, Ed25519Verifier serial, Supplier<SpeedTrial.Outcome> trial,
            Executor background, Consumer<String> warnings) {
        this.vectors = vectors;
        this.serial = serial;
        this.gate = new VectorGate("Ed25519", FIRST_TRIAL_AFTER, trial, background, warnings);
    }

    @Override
    public boolean[] verify(List<Ed25519Message> batch) {
        return (batch.size() >= SMALLEST_BATCH && gate.admits(batch.size()) ? vectors : serial).verify(batch);
    }

    @Override
    public void warmUp() {
        gate.warmUp();
    }

    @Override
    public String description() {
        return gate.describe(vectors.description(), serial.description());
    }
}
