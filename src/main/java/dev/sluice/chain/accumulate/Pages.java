package dev.sluice.chain.accumulate;

import dev.sluice.core.Bytes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import dev.sluice.core.Reason;
import dev.sluice.core.judge.RejectedException;
import java.util.Set;
import dev.sluice.core.SpentOutput;

/** The key pages that came with an envelope, by URL. */
final class Pages {
    private final Map<String, KeyPage> byUrl = new HashMap<>();

    /** Throws {@link RejectedException} for an entry that is no key page, or for two states of one page. */
    Pages(List<SpentOutput> spent) {
        Set<Bytes> seen = new HashSet<>();
        for (int i = 0; i < spent.size(); i++) {
            if (!spent.get(i).isMissing() && seen.add(spent.get(i).output())) {
                KeyPage page = decode(spent.get(i).output(), i);
                if (page.url() instanceof Url url && byUrl.put(url.folded(), page) != null) {
                    throw new RejectedException(Reason.MALFORMED_RECORD,
                            "spent[" + i + "] is a second, different state of the key page " + url);
                }
            }
        }
    }

    @Nullable KeyPage find(Url url) {
        return byUrl.get(url.folded());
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
