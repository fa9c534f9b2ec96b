package dev.sluice.service;

import dev.sluice.terminal.Text;
import java.util.function.Consumer;

/** How many threads a service's heap can carry while each validates the costliest transaction that the defaults allow. */
final class HeapBudget {
    private static final long PIPELINE_BYTES = 224 << 20;
    private static final long THREAD_BYTES = 128 << 20;

    private HeapBudget() {}

    /** Fewer than wanted if the heap is small, unless the user chose the number. Either way it says so. */
    static int threads(int wanted, boolean chosen, long heapBytes, Consumer<String> notes) {
        int room = Math.clamp((heapBytes - PIPELINE_BYTES) / THREAD_BYTES, 1, wanted);
        if (room < wanted) {
            notes.accept("This heap has room for " + Text.count(room, "thread") + " at the costliest scripts, not "
                    + wanted
                    + "; JAVA_OPTS=-Xmx" + ((PIPELINE_BYTES + wanted * THREAD_BYTES) >> 20) + "m has room for all.");
        }
        return chosen ? wanted : room;
    }
}
