package dev.sluice.node;

import dev.sluice.spi.RejectedException;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeUnavailableException;
import java.time.Duration;
import java.util.function.Function;

/**
 * Calls a node once it has proved ready and on the right network. It is also a circuit breaker: after a failure, calls
 * fail at once for a pause that grows with each further failure. Thread-safe; calls run one at a time.
 */
public final class NodeSession {
    private static final long CHECK_INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long FIRST_PAUSE_NANOS = Duration.ofMillis(100).toNanos();
    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(2).toNanos();

    private final Node node;
    private final NodeApi api;
    private long nextCheck = System.nanoTime();
    private long pauseNanos;
    private long pausedUntil = nextCheck;
    private String lastFailure = "";

    NodeSession(Node node, NodeApi api) {
        this.node = node;
        this.api = api;
    }

    /** Throws {@link NodeUnavailableException}, with a message that holds no secret. */
    public synchronized <T> T call(Function<NodeApi, T> call) {
        if (System.nanoTime() - pausedUntil < 0) {
            throw new NodeUnavailableException(lastFailure);
        }
        try {
            if (System.nanoTime() - nextCheck >= 0) {
                checkReady();
            }
            T result = call.apply(api);
            pauseNanos = 0;
            node.reportUp();
            return result;
        } catch (NodeUnavailableException e) {
            throw failed(e.reason());
        } catch (IllegalArgumentException | ArithmeticException | RejectedException e) {
            throw failed("its answer can't be read: " + e.getMessage());
        }
    }

    /** Checks the node if that is due, so that its state stays current while there is nothing to ask. */
    public synchronized void keepChecking() {
        try {
            if (System.nanoTime() - nextCheck >= 0) {
                call(_ -> true);
            }
        } catch (NodeUnavailableException _) {
            // The node's state now shows it.
        }
    }

    private void checkReady() {
        api.checkReady().filter(network -> !network.equals(node.network())).ifPresent(network -> {
            throw new NodeUnavailableException("it is on " + network + ", but node-network is " + node.network());
        });
        nextCheck = System.nanoTime() + CHECK_INTERVAL_NANOS;
    }

    private NodeUnavailableException failed(String cause) {
        lastFailure = node.reportDown(cause);
        pauseNanos = Math.clamp(2 * pauseNanos, FIRST_PAUSE_NANOS, LONGEST_PAUSE_NANOS);
        pausedUntil = System.nanoTime() + pauseNanos;
        nextCheck = pausedUntil;
        return new NodeUnavailableException(lastFailure);
    }
}
