package dev.sluice.terminal;

import dev.sluice.core.Submission;
import dev.sluice.record.Conflict;
import dev.sluice.spi.Claims;
import java.util.StringJoiner;

/** Draws a conflict for people. */
public final class ConflictText {
    private static final int CLAIMS_SHOWN = 3;

    private ConflictText() {}

    public static String draw(Conflict conflict, Text text) {
        boolean mainnet = conflict.network().equals(Submission.MAINNET);
        var lines = new StringJoiner("\n").add(text.yellow("⇄ conflict") + "  "
                + Text.plain(conflict.chain() + (mainnet ? "" : "/" + conflict.network())) + "  both "
                + (conflict.claims().kind() == Claims.Kind.OUTPUT ? "spend " : "use ")
                + Text.count(conflict.claimCount(), conflict.claims().kind().label()));
        lines.add(side("first ", conflict.first(), text)).add(side("second", conflict.second(), text));
        conflict.claims().names().stream().limit(CLAIMS_SHOWN).forEach(name -> lines
                .add(text.dim("  " + Text.padded(conflict.claims().kind().label(), 6) + "  " + Text.plain(name))));
        return lines.toString();
    }

    private static String side(String name, Conflict.Side side, Text text) {
        return "  " + name + "  " + Text.plain(side.txId()) + "  " + text.dim(side.acceptedAt().toString());
    }
}
