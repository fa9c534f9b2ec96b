package dev.sluice.terminal;

import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Counts verdicts by reason. Thread-safe. */
public final class VerdictCounts {
    private static final int BAR_WIDTH = 24;

    private final Map<Reason, Long> rejections = new EnumMap<>(Reason.class);
    private long accepted;
    private long rejected;

    public synchronized void add(List<Verdict> verdicts) {
        for (Verdict verdict : verdicts) {
            if (verdict.rejection() == null) {
                accepted++;
            } else {
                rejected++;
                rejections.merge(verdict.rejection().reason(), 1L, Long::sum);
            }
        }
    }

    public synchronized long total() {
        return accepted + rejected;
    }

    public synchronized long rejected() {
        return rejected;
    }

    public synchronized String headline() {
        return Text.count(total(), "transaction") + ": " + Text.number(accepted) + " accepted, " + Text.number(rejected)
                + " rejected";
    }

    /** The headline, and a bar for each reason, the commonest first. */
    public synchronized String summary(Text text) {
        long most = rejections.values().stream().mapToLong(Long::longValue).max().orElse(1);
        int nameWidth = rejections.keySet().stream().mapToInt(reason -> reason.name().length()).max().orElse(0);
        var lines = new StringJoiner("\n").add(text.bold(headline()));
        rejections.entrySet().stream().sorted(Map.Entry.<Reason, Long>comparingByValue().reversed()).forEach(entry -> {
            String count = Text.number(entry.getValue());
            lines.add("  " + Text.padded(entry.getKey().name(), nameWidth) + "  "
                    + " ".repeat(Text.number(most).length() - count.length()) + count + "  "
                    + text.red("▇".repeat((int) Math.ceilDiv(entry.getValue() * BAR_WIDTH, most))));
        });
        return lines.toString();
    }
}
