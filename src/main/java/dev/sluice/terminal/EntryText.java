package dev.sluice.terminal;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.history.Entry;
import dev.sluice.history.Story;
import dev.sluice.record.Conflict;
import dev.sluice.record.Forwarding;
import dev.sluice.record.PublishedVerdict;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws the records of the output topics for people, each with its time. */
public record EntryText(Text text, boolean explain) {
    public String draw(Entry entry) {
        return text.dim(entry.time().truncatedTo(ChronoUnit.SECONDS).toString()) + "  " + switch (entry) {
            case Entry.OfVerdict(PublishedVerdict published) ->
                new VerdictText(text, explain).draw(published.verdict(), String.valueOf(published.source()));
            case Entry.OfConflict(Conflict conflict) -> ConflictText.draw(conflict, text);
            case Entry.OfForwarding(Forwarding forwarding) -> draw(forwarding);
        };
    }

    private String draw(Forwarding forwarding) {
        Labels labels = forwarding.labels();
        boolean mainnet = labels.network() == null || labels.network().equals(Submission.MAINNET);
        String details = Stream
                .of(labels.chain() + (mainnet ? "" : "/" + labels.network()), forwarding.txId(), labels.id(),
                        labels.relay() == null ? null : "from " + labels.relay())
                .filter(Objects::nonNull).map(Text::plain).collect(Collectors.joining("  "));
        if (!forwarding.isRefused()) {
            return text.green("→ " + outcome(forwarding)) + "  " + details;
        }
        return text.red("✗ " + outcome(forwarding)) + "  " + details + "\n  "
                + text.bold(Text.plain(String.valueOf(forwarding.nativeCode()))) + "  "
                + Text.plain(String.valueOf(forwarding.message()));
    }

    private static String outcome(Forwarding forwarding) {
        return switch (forwarding.result()) {
            case "refused" -> "refused by the node";
            case "taken" -> "taken by the node";
            case "known" -> "already in the node's mempool";
            case "mined" -> "already mined";
            default -> Text.plain(forwarding.result());
        };
    }

    /** The outcome, and then each entry. Only the verdict that counts is drawn with its locks. */
    public String draw(Story story) {
        var lines = new StringJoiner("\n").add(text.bold(Text.plain(story.txId())));
        Verdict verdict = story.verdict().map(PublishedVerdict::verdict).orElse(null);
        if (verdict != null) {
            Rejection rejection = verdict.rejection();
            boolean accepted = rejection == null || rejection.reason() == Reason.DUPLICATE;
            lines.add(text.row("Verdict",
                    rejection == null || accepted
                            ? text.green("accepted")
                            : text.red("rejected: " + rejection.reason())));
            if (accepted) {
                lines.add(text.row("Node", story.forwarding().map(EntryText::outcome).orElse("no answer is recorded")));
            }
        }
        lines.add(
                text.row("Copies", story.copies().size() + (story.truncated() ? "; older records are left out" : "")));
        lines.add("");
        for (Entry entry : story.entries()) {
            boolean counts = entry instanceof Entry.OfVerdict(PublishedVerdict published)
                    && published.withoutTx().equals(story.verdict().orElse(null));
            lines.add(new EntryText(text, counts).draw(entry).stripTrailing());
        }
        return lines.toString();
    }
}
