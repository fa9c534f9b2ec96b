package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.KeyPage;
import dev.sluice.chain.accumulate.wire.Url;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.spi.RejectedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The key pages that came with an envelope, by URL. */
final class KeyPages {
    private final Map<String, KeyPage> byUrl = new HashMap<>();
    private final Set<String> ambiguous = new HashSet<>();

    /** Throws {@link RejectedException} for an entry that is no key page. */
    KeyPages(List<SpentOutput> spent) {
        Set<Bytes> seen = new HashSet<>();
        for (int i = 0; i < spent.size(); i++) {
            if (!spent.get(i).isMissing() && seen.add(spent.get(i).output())) {
                KeyPage page = decode(spent.get(i).output(), i);
                Url url = page.url();
                if (url != null && byUrl.put(url.folded(), page) != null) {
                    ambiguous.add(url.folded());
                }
            }
        }
    }

    @Nullable
    KeyPage find(Url url) {
        return isAmbiguous(url) ? null : byUrl.get(url.folded());
    }

    /** Whether the page was supplied twice with different contents, so that neither can be trusted. */
    boolean isAmbiguous(Url url) {
        return ambiguous.contains(url.folded());
    }

    private static KeyPage decode(Bytes bytes, int index) {
        try {
            return new KeyPage(bytes);
        } catch (RejectedException e) {
            throw new RejectedException(Reason.MALFORMED_LOCK,
                    "spent[" + index + "] is not a valid key page: " + e.rejection().message());
        }
    }
}
