package dev.sluice.validation;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.spi.Decision;
import java.util.Collections;

/** The most that the bounds leave of a finding that fills every list, in the character that JSON makes longest. */
public final class LargestVerdict {
    private LargestVerdict() {}

    /** With so many characters in each address and note. */
    public static Verdict withTextsOf(int chars) {
        String text = "\1".repeat(chars);
        String label = "\1".repeat(5_000);
        var key = new KeyReport(Bytes.wrap(new byte[VerdictBounds.KEY_BYTES]), "s".repeat(24), KeyStatus.UNCHECKED,
                text);
        // No transaction has more inputs than bytes.
        var lock = new LockReport("k".repeat(40), Collections.nCopies(VerdictBounds.INPUTS_PER_LOCK, 99_999_999),
                Integer.MIN_VALUE, Integer.MIN_VALUE,
                Collections.nCopies(VerdictBounds.KEYS / VerdictBounds.LOCKS, key), text, text);
        return VerdictBounds.verdict(new Labels(label, label, label, label),
                Decision.rejected("f".repeat(64), new Rejection(Reason.INSUFFICIENT_SIGNATURES, label, 0, label),
                        Collections.nCopies(VerdictBounds.LOCKS, lock)),
                "f".repeat(64));
    }
}
