package dev.sluice.record;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the forms of a submission have in common. */
public final class Submissions {
    /** More than any chain's largest transaction can spend, and a bound on the objects that one record becomes. */
    public static final int MAX_SPENT = 262_144;

    public static final Rejection TOO_MANY_SPENT = Rejection.of(Reason.LIMIT_EXCEEDED,
            "'spent' has more than " + MAX_SPENT + " entries");

    private Submissions() {}

    public static Received of(Labels own, Labels defaults, @Nullable Bytes tx, List<SpentOutput> spent) {
        Labels labels = merged(own, defaults);
        if (labels.chain() == null) {
            return Unreadable.malformed(labels, "'chain' is missing");
        }
        if (tx == null) {
            return Unreadable.malformed(labels, "'tx' is missing");
        }
        String network = labels.network() == null ? Submission.MAINNET : name(labels.network());
        return new Submission(labels.id(), Chains.canonicalName(labels.chain()), network, tx, spent, labels.relay());
    }

    public static Labels merged(Labels own, Labels defaults) {
        return new Labels(own.id() != null ? own.id() : defaults.id(), firstNamed(own.chain(), defaults.chain()),
                firstNamed(own.network(), defaults.network()), own.relay() != null ? own.relay() : defaults.relay());
    }

    private static @Nullable String firstNamed(@Nullable String first, @Nullable String second) {
        if (first != null && !first.isBlank()) {
            return first;
        }
        return second == null || second.isBlank() ? null : second;
    }

    private static String name(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
