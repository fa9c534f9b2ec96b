package dev.sluice.dedup;

import dev.sluice.core.Bytes;
import dev.sluice.validation.Fingerprint;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers fingerprints, each with a fixed-size value, for a time window and within a memory limit. They are stored in
 * pages, so that a whole batch costs one record. Thread-safe.
 */
public final class FingerprintWindow {
    /** A page's memory overhead, here and in a state store. */
    private static final int PAGE_BYTES = 200;

    /** Persists pages. A null page is a deletion. */
    @FunctionalInterface
    public interface PageStore {
        void put(long number, byte @Nullable [] page);
    }

    /** A zero window remembers nothing. Past {@code memoryBytes} the oldest entries are forgotten early. */
    public record Bounds(Duration window, long memoryBytes) {}

    public record Entry(long time, Bytes value) {}

    private final int valueBytes;
    private final long windowMillis;
    private final long memoryBytes;
    private final PageStore store;
    private final Deque<Page> pages = new ArrayDeque<>();
    private PageIndex index = new PageIndex(0);
    private @Nullable Page open;
    private long nextPage;
    private long added;
    private int size;

    public FingerprintWindow(int valueBytes, Bounds bounds, PageStore store) {
        this.valueBytes = valueBytes;
        this.windowMillis = bounds.window().toMillis();
        this.memoryBytes = bounds.memoryBytes();
        this.store = store;
    }

    /** Restores a page from the store. Pages must come in the order of their numbers. */
    public synchronized void restore(long number, byte[] stored) {
        var page = new Page(number, added, valueBytes, stored);
        makeRoom(page.size());
        pages.add(page);
        indexAll(page);
        nextPage = number + 1;
        added += page.size();
        size += page.size();
    }

    public synchronized boolean holds(Fingerprint key, long now) {
        return index.search(key, (page, _) -> !isCurrent(page, now));
    }

    /** The newest entries under the key. */
    public synchronized List<Entry> find(Fingerprint key, long now, int most) {
        List<Entry> found = new ArrayList<>(0);
        index.search(key, (page, entry) -> isCurrent(page, now)
                && found.add(new Entry(page.time(), page.value(entry))) && found.size() < most);
        return found;
    }

    /** Lookups see the entry at once. The next {@link #save} stores it. */
    public synchronized void add(Fingerprint key, byte[] value, long now) {
        if (open == null) {
            open = Page.blank(nextPage++, added, valueBytes, now);
            pages.add(open);
        }
        Page page = open;
        makeRoom(1);
        page.add(key, value);
        index.add(page, page.size() - 1);
        added++;
        size++;
    }

    /** Stores new entries, and evicts old ones. If memory forced an early eviction, returns that entry's age. */
    public synchronized Optional<Duration> save(long now) {
        if (open != null) {
            store.put(open.number, open.seal());
            open = null;
        }
        Duration early = null;
        while (!pages.isEmpty() && (!isCurrent(pages.getFirst(), now) || bytes() > memoryBytes)) {
            Page oldest = pages.removeFirst();
            if (isCurrent(oldest, now)) {
                early = Duration.ofMillis(now - oldest.time());
            }
            index.remove(oldest);
            size -= oldest.size();
            store.put(oldest.number, null);
        }
        return Optional.ofNullable(early);
    }

    private long bytes() {
        return (long) size * (Fingerprint.BYTES + valueBytes + PageIndex.ENTRY_BYTES)
                + (long) pages.size() * PAGE_BYTES;
    }

    /** Pages far in the future expire too, so that a clock that ran ahead leaves no permanent entries. */
    private boolean isCurrent(Page page, long now) {
        return Math.abs(now - page.time()) < windowMillis;
    }

    private void makeRoom(int more) {
        if (size + more > index.slots()) {
            index = new PageIndex(size + more);
            pages.forEach(this::indexAll);
        }
    }

    private void indexAll(Page page) {
        for (int entry = 0; entry < page.size(); entry++) {
            index.add(page, entry);
        }
    }
}
