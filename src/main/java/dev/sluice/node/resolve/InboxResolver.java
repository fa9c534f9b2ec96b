package dev.sluice.node.resolve;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.record.Unresolved;
import dev.sluice.spi.Outpoints;
import dev.sluice.validation.BatchValidator;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds spent outputs for all the inbox partitions of one instance, in accepted parents and at the nodes. Thread-safe. */
public final class InboxResolver implements AutoCloseable {
    private static final int MOST_PASSED_ON = 50_000;

    private record Waiter(Runnable onChange, List<ParentCache.Key> parents) {}

    private final BatchValidator validator;
    private final Nodes nodes;
    private final boolean distrustsSenders;
    private final ParentCache cache;
    private final Map<Node, LookUpWorker> workers = new HashMap<>();
    private final Map<Unresolved, Counter> unresolved = new EnumMap<>(Unresolved.class);
    private final Map<Resolution, Waiter> waiters = new HashMap<>();
    private final Map<ParentCache.Key, Set<Resolution>> children = new HashMap<>();
    private final Map<ParentCache.Key, Integer> waitingCopies = new HashMap<>();
    /** When transactions went on to be validated, with all their outputs. */
    private final SequencedMap<ParentCache.Key, Long> passedOn = new LinkedHashMap<>();

    public InboxResolver(Settings settings, BatchValidator validator, Nodes nodes) {
        this.validator = validator;
        this.nodes = nodes;
        this.distrustsSenders = NodeSettings.distrustsSenders(settings);
        this.cache = new ParentCache(settings.get(NodeSettings.INBOX_CACHE));
        for (Node node : nodes.all()) {
            if (node.chain().outpoints().isPresent()) {
                workers.put(node, new LookUpWorker(node.chain().name(),
                        new OutputFinder(node, settings, nodes.meters()), this::announce));
            }
        }
        Gauge.builder("sluice.inbox.waiting", this::waiting)
                .description("Records that wait on this instance for a parent or a node").register(nodes.meters());
        EnumSet.complementOf(EnumSet.of(Unresolved.NOT_LOOKED_UP))
                .forEach(cause -> unresolved.put(cause, Counter.builder("sluice.inbox.unresolved")
                        .description("Inbox records that went on without their spent outputs")
                        .tag("cause", cause.name().toLowerCase(Locale.ROOT)).register(nodes.meters())));
    }

    /** Whether this calls the node, and so keeps its state current. */
    public boolean uses(Node node) {
        return workers.containsKey(node);
    }

    /** Starts with what accepted parents supply. Null if there is nothing to resolve. */
    public @Nullable Resolution begin(Submission submission) {
        Resolution resolution = Resolution.of(submission, validator, distrustsSenders);
        if (resolution != null) {
            fillFromParents(resolution);
        }
        return resolution;
    }

    synchronized void fillFromParents(Resolution resolution) {
        missingParents(resolution).forEach(parent -> cache.fill(resolution, parent));
    }

    /** Goes on looking until {@link #finish}. {@code onChange} runs, on any thread, whenever more may have been found. */
    public synchronized void await(Resolution resolution, Runnable onChange) {
        // A parent may have been accepted since the resolution began.
        fillFromParents(resolution);
        var waiter = new Waiter(onChange, missingParents(resolution));
        waiters.put(resolution, waiter);
        waitingCopies.merge(keyOf(resolution), 1, Integer::sum);
        waiter.parents().forEach(parent -> children.computeIfAbsent(parent, _ -> new HashSet<>()).add(resolution));
        Optional<LookUpWorker> worker = workerOf(resolution);
        if (resolution.isComplete()) {
            onChange.run();
        } else if (worker.isPresent()) {
            resolution.blame(Unresolved.NODE_UNREACHABLE);
            worker.get().add(resolution);
        } else if (Chains.hasNodeLink(resolution.chain())) {
            resolution.blame(Unresolved.NO_NODE);
        }
    }

    /** Stops looking. */
    public synchronized void finish(Resolution resolution) {
        Waiter waiter = waiters.remove(resolution);
        if (waiter != null) {
            waitingCopies.computeIfPresent(keyOf(resolution), (_, copies) -> copies == 1 ? null : copies - 1);
            waiter.parents().forEach(parent -> children.computeIfPresent(parent,
                    (_, all) -> all.remove(resolution) && all.isEmpty() ? null : all));
            workerOf(resolution).ifPresent(worker -> worker.remove(resolution));
        }
    }

    public synchronized void notePassedOn(Resolution resolution, long now) {
        passedOn.putLast(keyOf(resolution), now);
        if (passedOn.size() > MOST_PASSED_ON) {
            passedOn.pollFirstEntry();
        }
    }

    public void count(Unresolved cause) {
        Objects.requireNonNull(unresolved.get(cause)).increment();
    }

    /** Whether a missing parent is itself waiting here, or went on to be validated after the given time. */
    public synchronized boolean hasParentUnderWay(Resolution resolution, long since) {
        return missingParents(resolution).stream()
                .anyMatch(parent -> waitingCopies.containsKey(parent) || passedOn.getOrDefault(parent, since) > since);
    }

    /** Whether the resolution's node is promptly working through records that it has not been asked about yet. */
    public boolean isMakingProgress(Resolution resolution) {
        return workerOf(resolution).filter(LookUpWorker::isMakingProgress).isPresent();
    }

    /** Makes the outputs of an accepted transaction known. They are filed under the id computed from its bytes. */
    public void addAccepted(String chain, String network, Bytes tx) {
        Outpoints parent = Chains.outpoints(chain, tx);
        if (parent == null) {
            return;
        }
        var key = new ParentCache.Key(chain.intern(), network.equals(Submission.MAINNET) ? Submission.MAINNET : network,
                parent.id());
        List<SpentOutput> outputs = parent.outputs().stream().map(Outpoints::copyOf).toList();
        synchronized (this) {
            cache.add(key, outputs);
            children.getOrDefault(key, Set.of()).stream().filter(child -> cache.fill(child, key))
                    .forEach(this::announce);
        }
    }

    public synchronized int waiting() {
        return waiters.size();
    }

    private synchronized void announce(Resolution resolution) {
        Waiter waiter = waiters.get(resolution);
        if (waiter != null) {
            waiter.onChange().run();
        }
    }

    private Optional<LookUpWorker> workerOf(Resolution resolution) {
        return nodes.serving(resolution.chain(), resolution.network()).map(workers::get);
    }

    private static ParentCache.Key keyOf(Resolution resolution) {
        return new ParentCache.Key(resolution.chain(), resolution.network(), resolution.txId());
    }

    private static List<ParentCache.Key> missingParents(Resolution resolution) {
        return resolution.missingParents().stream()
                .map(id -> new ParentCache.Key(resolution.chain(), resolution.network(), id)).toList();
    }

    @Override
    public void close() {
        workers.values().forEach(LookUpWorker::close);
    }
}
