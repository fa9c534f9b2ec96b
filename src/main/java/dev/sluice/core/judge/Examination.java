package dev.sluice.core.judge;

import dev.sluice.crypto.SignatureCheck;
import java.util.List;

/** What a judge makes of a submission: a finding at once, or one that waits for signatures to be verified. */
public sealed interface Examination permits Finding, Examination.Pending {
    /** Checks to run with those of the rest of the batch, and the conclusion to draw from them. */
    record Pending(List<SignatureCheck<?>> checks, Conclusion conclusion) implements Examination {}

    @FunctionalInterface
    interface Conclusion {
        /** Takes the result of each check, in their order. */
        Finding draw(boolean[] valid);
    }
}
