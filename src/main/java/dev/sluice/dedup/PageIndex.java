package dev.sluice.dedup;

import dev.sluice.validation.Fingerprint;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hash index over the pages' entries, at 12 bytes a slot where a HashMap takes 70. Slots form a ring, and each bucket
 * is a linked list from its newest entry to its oldest. Only the oldest entries are evicted, so links are never
 * removed: a link to an evicted or reused slot ends the list.
 */
final class PageIndex {
    /** The most that an entry takes, when the ring has just doubled. */
    static final int ENTRY_BYTES = 24;

    private static final SecureRandom RANDOM = new SecureRandom();

    @FunctionalInterface
    interface Visitor {
        /** Returns true to continue the search. */
        boolean visit(Page page, int entry);
    }

    // Random, so that senders can't craft transactions that all fall into one bucket.
    private final long highFactor = RANDOM.nextLong() | 1;
    private final long lowFactor = RANDOM.nextLong() | 1;
    private final int[] newestInBucket;
    private final int[] older;
    private final @Nullable Page[] pages;
    private final int mask;
    private long end;

    /** Room for more than so many entries. */
    PageIndex(int entries) {
        int slots = Integer.highestOneBit(Math.max(512, entries)) << 1;
        this.newestInBucket = new int[slots];
        this.older = new int[slots];
        this.pages = new Page[slots];
        this.mask = slots - 1;
    }

    int slots() {
        return pages.length;
    }

    /** Entries must come in their order. */
    void add(Page page, int entry) {
        end = page.start + entry + 1;
        int slot = (int) (end - 1) & mask;
        int bucket = bucketOf(page.key(entry));
        pages[slot] = page;
        older[slot] = newestInBucket[bucket];
        newestInBucket[bucket] = slot;
    }

    void remove(Page oldest) {
        for (int entry = 0; entry < oldest.size(); entry++) {
            pages[(int) (oldest.start + entry) & mask] = null;
        }
    }

    /** Visits the entries under the key, the newest first. True if the visitor stopped it. */
    boolean search(Fingerprint key, Visitor visitor) {
        int lastAge = -1;
        for (int slot = newestInBucket[bucketOf(key)];; slot = older[slot]) {
            Page page = pages[slot];
            int age = (int) (end - 1 - slot) & mask;
            if (page == null || age <= lastAge) {
                return false;
            }
            int entry = (int) (end - 1 - age - page.start);
            if (page.key(entry).equals(key) && !visitor.visit(page, entry)) {
                return true;
            }
            lastAge = age;
        }
    }

    private int bucketOf(Fingerprint key) {
        return (int) ((key.high() * highFactor + key.low() * lowFactor) >>> Long.numberOfLeadingZeros(mask));
    }
}
