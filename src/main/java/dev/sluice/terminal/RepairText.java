package dev.sluice.terminal;

import dev.sluice.core.Rejection;
import dev.sluice.diagnosis.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Tells people what a repair changed, or what the transaction still needs. */
public final class RepairText {
    private RepairText() {}

    /** Empty for a transaction that is fine as it is. {@code place} names it if its sender did not. */
    public static List<String> lines(Repair repair, String place, Text text) {
        String name = Text.plain(Objects.requireNonNullElse(repair.verdict().labels().id(), place));
        List<String> lines = new ArrayList<>();
        switch (repair) {
            case Repair.Accepted accepted -> {
                if (accepted.changes().isEmpty() && accepted.explanation().relayRefusal() == null) {
                    return List.of();
                }
                lines.add(text.green(accepted.changes().isEmpty() ? "✓ unchanged" : "✓ repaired") + "  " + name);
                accepted.changes().forEach(change -> lines.add("  " + Text.plain(change)));
                if (accepted.previousTxId() != null) {
                    lines.add("  " + text.yellow("warning") + "  the txId changes from " + accepted.previousTxId()
                            + " to " + accepted.verdict().txId());
                }
                lines.addAll(VerdictText.lines(repair.explanation(), text));
            }
            case Repair.Rejected rejected -> {
                Rejection rejection = Objects.requireNonNull(rejected.verdict().rejection());
                lines.add(text.red("✗ not repaired") + "  " + name);
                lines.add("  " + text.bold(rejection.reason().name()) + "  " + Text.plain(rejection.message()));
                lines.addAll(VerdictText.lines(repair.explanation(), text));
                rejected.needs().forEach(need -> lines.add("  " + Text.plain(need)));
            }
        }
        return lines;
    }
}
