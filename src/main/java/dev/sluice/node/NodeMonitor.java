package dev.sluice.node;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Keeps the state of nodes current, in a process where nothing else calls them regularly. */
public final class NodeMonitor implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final CountDownLatch firstChecks;
    private final List<Thread> threads;

    public NodeMonitor(List<Node> nodes, Settings settings) {
        this.firstChecks = new CountDownLatch(nodes.size());
        this.threads = nodes.stream().map(node -> node.session(settings.get(NodeSettings.TIMEOUT)))
                .map(session -> Thread.ofVirtual().name("sluice-node-monitor").start(() -> watch(session))).toList();
    }

    /** Returns once each node has answered or failed to. */
    public void awaitFirstChecks() throws InterruptedException {
        firstChecks.await();
    }

    private void watch(NodeSession session) {
        try {
            session.keepChecking();
        } finally {
            firstChecks.countDown();
        }
        try {
            while (true) {
                Thread.sleep(PAUSE);
                session.keepChecking();
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }
}
