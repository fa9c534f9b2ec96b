package dev.sluice.terminal;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** Asks poll(2) whether standard output has lost its reader. Java alone learns that only from its next write. */
public final class ClosedPipe {
    private static final int STANDARD_OUTPUT = 1;
    private static final int POLLERR = 0x8;
    private static final int POLLHUP = 0x10;
    /** A struct pollfd: an int for the descriptor, a short for the events asked about, a short for those found. */
    private static final int POLLFD_BYTES = 8;
    private static final int FOUND_EVENTS_AT = 6;

    /** Linked on first use, so that other commands don't wait for it. */
    private static final class Native {
        @SuppressWarnings("restricted")
        static final Optional<MethodHandle> POLL = Linker.nativeLinker().defaultLookup().find("poll")
                .map(address -> Linker.nativeLinker().downcallHandle(address, FunctionDescriptor
                        .of(ValueLayout.JAVA_INT, ValueLayout.ADDRESS, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT)));
    }

    private ClosedPipe() {}

    /** False where the system can't tell. */
    public static boolean isStandardOutput() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment descriptor = arena.allocate(POLLFD_BYTES, Integer.BYTES);
            descriptor.set(ValueLayout.JAVA_INT, 0, STANDARD_OUTPUT);
            return Native.POLL.isPresent() && (int) Native.POLL.orElseThrow().invokeExact(descriptor, 1L, 0) > 0
                    && (descriptor.get(ValueLayout.JAVA_SHORT, FOUND_EVENTS_AT) & (POLLERR | POLLHUP)) != 0;
        } catch (Throwable _) {
            return false;
        }
    }
}
