package dev.sluice.terminal;

import dev.sluice.core.Labels;
import dev.sluice.replay.Change;
import dev.sluice.replay.ReplaySummary;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a replay's findings for people. */
public record ReplayText(Text text) {
    private static final int EXAMPLES = 3;
    private static final int SHARES = 10;
    private static final int FIGURE_WIDTH = 11;

    public String draw(ReplaySummary summary) {
        var lines = new StringJoiner("\n");
        lines.add("Read " + Text.count(summary.read(), "record") + " and validated " + Text.number(summary.validated())
                + ", under the policy " + summary.policy()
                + (summary.policiesBefore().isEmpty()
                        ? ""
                        : " (before: " + Text.plain(String.join(", ", summary.policiesBefore())) + ")"));
        if (summary.unrecorded() > 0) {
            lines.add(text.dim(Text.number(summary.unrecorded())
                    + " had no recorded verdict, and are compared with the baseline policy's."));
        }
        drawSettings(summary, lines);
        if (summary.validated() > 0) {
            drawTotals(summary, lines.add(""));
        }
        lines.add("")
                .add(text.bold(summary.changed() == 0
                        ? "No verdict changed."
                        : Text.count(summary.changed(), "verdict") + " changed:"));
        summary.groups().forEach(group -> drawGroup(group, lines));
        if (summary.groups().stream().anyMatch(group -> group.count() > EXAMPLES)) {
            lines.add("").add(text.dim("--csv FILE and --json list every change; --html FILE draws them."));
        }
        drawShares("By chain", summary.chains(), lines);
        drawShares("By relay", summary.relays(), lines);
        summary.missing().forEach(missing -> lines.add(text.yellow("Missing: ") + Text.plain(missing.toString())));
        return lines.toString();
    }

    private void drawSettings(ReplaySummary summary, StringJoiner lines) {
        if (!summary.unknownPolicies().isEmpty()) {
            lines.add(text.dim("The settings of " + Text.plain(String.join(", ", summary.unknownPolicies()))
                    + " are not known; give that config as --baseline to compare them."));
        }
        List<ReplaySummary.SettingChange> changes = summary.settingChanges();
        if (!changes.isEmpty()) {
            lines.add("").add(text.bold("Settings that differ from " + summary.baseline() + ":"));
        }
        for (ReplaySummary.SettingChange change : changes) {
            lines.add(Text.plain("  " + change.key() + "  " + shown(change.before()) + " → " + shown(change.after())));
        }
    }

    private static String shown(String value) {
        return value.isEmpty() ? "(none)" : value;
    }

    private void drawShares(String title, List<ReplaySummary.Share> all, StringJoiner lines) {
        if (all.isEmpty()) {
            return;
        }
        List<ReplaySummary.Share> shares = all.subList(0, Math.min(SHARES, all.size()));
        int width = Math.max(title.length(),
                shares.stream().mapToInt(share -> 2 + Text.plain(share.name()).length()).max().orElse(0));
        lines.add("").add(text.bold(Text.padded(title, width)) + text.dim(right("changed") + right("of")));
        for (ReplaySummary.Share share : shares) {
            lines.add(Text.padded("  " + Text.plain(share.name()), width) + right(Text.number(share.changed()))
                    + right(Text.number(share.records())));
        }
        if (all.size() > SHARES) {
            lines.add(text.dim("  … and " + Text.number(all.size() - SHARES) + " more"));
        }
    }

    private void drawTotals(ReplaySummary summary, StringJoiner lines) {
        int width = summary.totals().stream().mapToInt(total -> total.outcome().length()).max().orElse(0);
        lines.add(text.dim(" ".repeat(2 + width) + right("before") + right("after")));
        for (ReplaySummary.Total total : summary.totals()) {
            long change = total.after() - total.before();
            lines.add("  " + Text.padded(total.outcome(), width) + right(Text.number(total.before()))
                    + right(Text.number(total.after()))
                    + (change == 0 ? "" : text.yellow(right((change > 0 ? "+" : "") + Text.number(change)))));
        }
    }

    private static String right(String figure) {
        return " ".repeat(Math.max(1, FIGURE_WIDTH - figure.length())) + figure;
    }

    private void drawGroup(ReplaySummary.Group group, StringJoiner lines) {
        lines.add("").add("  " + outcome(group.before()) + " → " + outcome(group.after()) + "  "
                + text.bold(Text.number(group.count())));
        for (Change change : group.examples(EXAMPLES)) {
            Labels labels = change.after().labels();
            lines.add("    " + Text
                    .plain(Stream.of(change.place(), labels.chain(), labels.id() != null ? labels.id() : change.txId())
                            .filter(Objects::nonNull).collect(Collectors.joining("  "))));
            lines.add("      " + text.dim(Text.plain(change.message())));
        }
        if (group.count() > EXAMPLES) {
            lines.add(text.dim("    … and " + Text.number(group.count() - EXAMPLES) + " more"));
        }
    }

    private String outcome(String name) {
        return name.equals(Change.ACCEPTED) ? text.green(name) : text.red(name);
    }
}
