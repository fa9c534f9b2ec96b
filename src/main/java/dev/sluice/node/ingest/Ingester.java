package dev.sluice.node.ingest;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSession;
import dev.sluice.node.NodeSettings;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeFeed;
import dev.sluice.spi.node.NodeUnavailableException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Copies one node's mempool to the inbox, and then what enters it. A feed only makes that prompt: the mempool is
 * listed again after every gap or outage, and now and then in any case, since a feed can lose messages silently.
 */
public final class Ingester {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration LISTING_INTERVAL_WITH_FEED = Duration.ofSeconds(15);
    private static final int TXS_PER_FETCH = 200;

    private final Node node;
    private final NodeSession session;
    private final Settings settings;
    private final Consumer<Submission> inbox;
    private final Counter copied;
    private final Counter gaps;
    /** The ids copied, in two generations, so that those which have left the mempool are forgotten in time. */
    private Set<String> seen = new HashSet<>();
    private Set<String> seenBefore = new HashSet<>();

    public Ingester(Node node, Settings settings, Consumer<Submission> inbox, MeterRegistry meters) {
        this.node = node;
        this.session = node.session(TIMEOUT);
        this.settings = settings;
        this.inbox = inbox;
        this.copied = Counter.builder("sluice.ingested").description("Transactions copied from the node to the inbox")
                .tag("chain", node.chain().name()).register(meters);
        this.gaps = Counter.builder("sluice.ingest.gaps")
                .description("Times that the node's feed may have lost announcements").tag("chain", node.chain().name())
                .register(meters);
    }

    /** The address of the node's feed, if the settings give one. */
    public static Optional<String> feedAddress(Node node, Settings settings) {
        return node.link().feed().map(feed -> settings.get(feed.address())).filter(address -> !address.isEmpty());
    }

    /** Runs until it is stopped. */
    public void run(CompletableFuture<?> stop) {
        // The subscription comes before the first listing, so that nothing falls between them.
        try (NodeFeed feed = feedAddress(node, settings)
                .map(address -> node.link().feed().orElseThrow().opener().apply(address)).orElse(null)) {
            Duration interval = feed == null ? settings.get(NodeSettings.INGEST_POLL) : LISTING_INTERVAL_WITH_FEED;
            long nextListing = System.nanoTime();
            while (!stop.isDone()) {
                try {
                    if (System.nanoTime() - nextListing >= 0) {
                        copyMempool(stop);
                        nextListing = System.nanoTime() + interval.toNanos();
                    }
                    if (feed == null) {
                        Thread.sleep(POLL);
                    } else if (copyAnnounced(feed.poll(POLL))) {
                        gaps.increment();
                        nextListing = System.nanoTime();
                    }
                } catch (NodeUnavailableException _) {
                    nextListing = System.nanoTime();
                    Thread.sleep(POLL);
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void copyMempool(CompletableFuture<?> stop) {
        List<String> ids = session.call(NodeApi::mempool);
        List<String> unseen = ids.stream().filter(this::isUnseen).toList();
        for (int from = 0; from < unseen.size() && !stop.isDone(); from += TXS_PER_FETCH) {
            List<String> part = unseen.subList(from, Math.min(unseen.size(), from + TXS_PER_FETCH));
            session.call(api -> api.transactions(part)).forEach(this::copy);
        }
        Set<String> stillThere = ids.stream().filter(id -> !isUnseen(id))
                .collect(Collectors.toCollection(HashSet::new));
        seen.removeAll(stillThere);
        seenBefore = seen;
        seen = stillThere;
    }

    /** Returns whether anything may have been missed. */
    private boolean copyAnnounced(NodeFeed.Announcements announcements) {
        Map<String, Bytes> unseen = new LinkedHashMap<>();
        boolean hasGap = announcements.hasGap();
        for (Bytes tx : announcements.txs()) {
            Outpoints outpoints = Outpoints.of(node.chain(), tx);
            if (outpoints == null) {
                hasGap = true;
            } else if (isUnseen(outpoints.id()) && !outpoints.isCoinbase()) {
                unseen.put(outpoints.id(), tx);
            }
        }
        if (!unseen.isEmpty()) {
            unseen.keySet().removeAll(session.call(api -> api.announcedWithBlock(List.copyOf(unseen.keySet()))));
            unseen.forEach(this::copy);
        }
        return hasGap;
    }

    private boolean isUnseen(String id) {
        return !seen.contains(id) && !seenBefore.contains(id);
    }

    private void copy(String id, Bytes tx) {
        inbox.accept(new Submission(null, node.chain().name(), node.network(), tx, List.of(),
                node.chain().name() + "-node"));
        seen.add(id);
        copied.increment();
    }
}
