package dev.sluice.web.dashboard;

import dev.sluice.core.Reason;
import java.util.Locale;
import java.util.function.Predicate;

/** What the feed is narrowed to. An empty text matches all. A search covers accepted transactions and repeats too. */
record Filter(String reason, String chain, String relay, String search, boolean withRepeats) {
    Filter {
        search = search.strip();
    }

    static String asTxId(String text) {
        return text.toLowerCase(Locale.ROOT).replaceFirst("^0x", "");
    }

    Predicate<CachedVerdict> test() {
        String txIdStart = asTxId(search);
        return kept -> (reason.isEmpty()
                || (kept.rejection() != null && kept.rejection().reason().name().equals(reason)))
                && (chain.isEmpty() || chain.equals(Counts.name(kept.labels().chain())))
                && (relay.isEmpty() || relay.equals(Counts.name(kept.labels().relay())))
                && (search.isEmpty() || search.equals(kept.labels().id())
                        || (kept.txId() != null && kept.txId().startsWith(txIdStart)));
    }

    boolean coversRepeats() {
        return withRepeats || coversAccepted() || reason.equals(Reason.DUPLICATE.name());
    }

    boolean coversAccepted() {
        return !search.isEmpty();
    }
}
