package dev.sluice.terminal;

import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.diagnosis.Explanation;
import dev.sluice.spi.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Draws a verdict for people. */
public final class VerdictText {
    private static final int HEX_SHOWN = 20;

    private final Text text;
    private final boolean explain;

    /** With {@code explain}, ids are whole and each lock is drawn key by key. */
    public VerdictText(Text text, boolean explain) {
        this.text = text;
        this.explain = explain;
    }

    /** {@code place} names the transaction if its sender did not. */
    public String draw(Verdict verdict, String place) {
        return draw(verdict, Explanation.NONE, place);
    }

    public String draw(Verdict verdict, Explanation explanation, String place) {
        List<String> lines = new ArrayList<>(List.of(headline(verdict, place)));
        Rejection rejection = verdict.rejection();
        if (rejection != null) {
            String code = explain && rejection.nativeCode() != null
                    ? text.dim("  (native code " + Text.plain(rejection.nativeCode()) + ")")
                    : "";
            lines.add("  " + text.bold(rejection.reason().name()) + "  " + Text.plain(rejection.message()) + code);
        }
        lines.addAll(lines(explanation, text));
        if (explain) {
            if (verdict.txId() != null) {
                lines.add(text.dim("  txId " + Text.plain(verdict.txId())));
            }
            verdict.locks().forEach(lock -> drawLock(lock, lines));
            if (verdict.locksTruncated()) {
                lines.add(text.dim("  … more locks, keys or inputs are left out"));
            }
            lines.add("");
        }
        return String.join("\n", lines);
    }

    static List<String> lines(Explanation explanation, Text text) {
        List<String> lines = new ArrayList<>();
        Cause cause = explanation.cause();
        if (cause != null) {
            lines.add("  " + text.yellow("cause: " + cause.name()) + "  " + Text.plain(cause.message()));
        }
        Rejection refusal = explanation.relayRefusal();
        if (refusal != null) {
            lines.add("  " + text.yellow("a node would not relay it:") + " " + Text.plain(refusal.message())
                    + text.dim("  (" + refusal.nativeCode() + ")"));
        }
        return lines;
    }

    private String headline(Verdict verdict, String place) {
        Labels labels = verdict.labels();
        var line = new StringJoiner("  ");
        line.add(verdict.isAccepted() ? text.green("✓ accepted") : text.red("✗ rejected"));
        if (labels.chain() != null) {
            boolean mainnet = labels.network() == null || labels.network().equals(Submission.MAINNET);
            line.add(Text.plain(labels.chain() + (mainnet ? "" : "/" + labels.network())));
        }
        if (verdict.txId() != null && !explain) {
            line.add(text.dim(shortened(Text.plain(verdict.txId()))));
        }
        line.add(Text.plain(Objects.requireNonNullElse(labels.id(), place)));
        if (labels.relay() != null) {
            line.add(text.dim("from " + Text.plain(labels.relay())));
        }
        return line.toString();
    }

    private void drawLock(LockReport lock, List<String> lines) {
        var title = new StringBuilder("  ");
        if (!lock.inputs().isEmpty()) {
            title.append(lock.inputs().size() == 1 ? "input " : "inputs ")
                    .append(lock.inputs().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                    .append(": ");
        }
        title.append(text.bold(Text.plain(lock.kind())));
        if (lock.threshold() > 0 && !lock.keys().isEmpty()) {
            title.append(", ").append(lock.threshold()).append(" of ").append(lock.keys().size());
        }
        if (lock.address() != null) {
            title.append("  ").append(text.dim(Text.plain(lock.address())));
        }
        lines.add(title.toString());
        int schemeWidth = lock.keys().stream().mapToInt(key -> key.scheme().length()).max().orElse(0);
        int indexWidth = String.valueOf(lock.keys().size() - 1).length();
        for (int i = 0; i < lock.keys().size(); i++) {
            KeyReport key = lock.keys().get(i);
            String role = lock.required() == 0 ? "" : (i < lock.required() ? "required  " : "          ");
            lines.add("  " + text.dim(i == lock.keys().size() - 1 ? "└─" : "├─") + " key "
                    + Text.padded(String.valueOf(i), indexWidth) + "  " + status(key.status(), i < lock.required())
                    + "  " + role + Text.padded(Text.plain(key.scheme()), schemeWidth) + "  "
                    + text.dim(name(key)));
        }
        if (lock.note() != null) {
            lines.add("     " + text.dim(Text.plain(lock.note())));
        }
    }

    private static String name(KeyReport key) {
        if (key.address() != null) {
            return Text.plain(key.address());
        }
        return key.key().isEmpty() ? "(key not known)" : shortened(key.key().toHex());
    }

    private String status(KeyStatus status, boolean required) {
        String word = Text.padded(status.label(), KeyStatus.UNCHECKED.label().length());
        return switch (status) {
            case VALID -> text.green("● " + word);
            case INVALID -> text.red("✗ " + word);
            case UNCHECKED -> text.yellow("◐ " + word);
            case ABSENT -> required ? text.red("○ " + word) : text.dim("○ " + word);
        };
    }

    private static String shortened(String hex) {
        return hex.length() <= HEX_SHOWN ? hex : hex.substring(0, 12) + "…" + hex.substring(hex.length() - 6);
    }
}
