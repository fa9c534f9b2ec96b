package dev.sluice.chain.accumulate.traffic;

import dev.sluice.core.SpentOutput;
import java.util.List;

/** A key page being made. */
public final class Page {
    public static final long VERSION = 3;
    public static final long LAST_USED_ON = 1_700_000_000_000L;

    private final String url;
    private final int threshold;
    private final Wire entries = new Wire();
    private int rejectThreshold;
    private int responseThreshold;
    private int blacklist;

    public Page(String url, int threshold, List<Key> keys) {
        this.url = url;
        this.threshold = threshold;
        keys.forEach(key -> entries.nested(9, new Wire().bytes(1, key.hash()).uint(2, LAST_USED_ON)));
    }

    public Page delegatingTo(String book) {
        entries.nested(9, new Wire().text(3, book));
        return this;
    }

    public Page withThresholds(int reject, int response) {
        rejectThreshold = reject;
        responseThreshold = response;
        return this;
    }

    public Page withBlacklist(int bits) {
        blacklist = bits;
        return this;
    }

    /** A signature for this page, to be made by any key. */
    public Signing signedBy(Key key) {
        return new Signing(key, url, VERSION);
    }

    public SpentOutput toSpent() {
        return SpentOutput.of(Wire.ofType(9).text(2, url).uint(3, 100_000).uint(4, threshold).uint(5, rejectThreshold)
                .uint(6, responseThreshold).uint(8, VERSION).raw(entries.toBytes()).uint(10, blacklist).toBytes());
    }
}
