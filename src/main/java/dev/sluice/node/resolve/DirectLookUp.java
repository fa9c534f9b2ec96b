package dev.sluice.node.resolve;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Verdict;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.record.Unresolved;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.BatchValidator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks spent outputs up at once, for a dry run or a file. Nothing waits for a parent. Thread-safe. */
public final class DirectLookUp {
    /** {@code cause} is null unless outputs are still missing. */
    public record Result(Received received, @Nullable Unresolved cause) {
        /** For a record that nothing was looked up for, because there is nowhere to look. */
        public static Result asGiven(Received received) {
            return new Result(received,
                    Chains.hasNodeLink(received.labels().chain())
                            ? Unresolved.NO_NODE
                            : null);
        }

        public Result map(UnaryOperator<Received> change) {
            return new Result(change.apply(received), cause);
        }

        public Verdict explain(Verdict verdict) {
            return cause == null ? verdict : cause.explain(verdict);
        }
    }

    private final BatchValidator validator;
    private final Nodes nodes;
    private final @Nullable InboxResolver parents;
    private final boolean distrustsSenders;
    private final Map<Node, OutputFinder> finders = new HashMap<>();

    /** With {@code parents}, the outputs of accepted transactions are known too. */
    public DirectLookUp(Settings settings, BatchValidator validator, Nodes nodes, @Nullable InboxResolver parents) {
        this.validator = validator;
        this.nodes = nodes;
        this.parents = parents;
        this.distrustsSenders = NodeSettings.distrustsSenders(settings);
        nodes.all().forEach(node -> finders.put(node, new OutputFinder(node, settings, nodes.meters())));
    }

    /** Whether it can change any submission. */
    private boolean isActive() {
        return parents != null || distrustsSenders || !finders.isEmpty();
    }

    /** One result for each, in order. */
    public List<Result> complete(List<? extends Received> batch) {
        List<Received> read = new ArrayList<>(batch);
        List<Optional<Resolution>> resolutions = new ArrayList<>();
        for (Received each : batch) {
            Resolution resolution = null;
            try {
                resolution = begin(each);
            } catch (RejectedException e) {
                read.set(resolutions.size(), new Unreadable(each.labels(), e.rejection()));
            }
            resolutions.add(Optional.ofNullable(resolution));
        }
        return complete(read, resolutions);
    }

    /** The same for a package, in which a transaction may spend the outputs of those before it. */
    public List<Result> completePackage(List<Submission> batch) {
        var earlier = new ParentCache(Long.MAX_VALUE);
        List<Optional<Resolution>> resolutions = new ArrayList<>();
        for (Submission each : batch) {
            Resolution resolution = begin(each);
            resolutions.add(Optional.ofNullable(resolution));
            Outpoints outpoints = resolution == null ? null : Chains.outpoints(each.chain(), each.tx());
            if (resolution != null && outpoints != null) {
                resolution.missingParents()
                        .forEach(id -> earlier.fill(resolution, new ParentCache.Key(each.chain(), each.network(), id)));
                earlier.add(new ParentCache.Key(each.chain(), each.network(), outpoints.id()), outpoints.outputs());
            }
        }
        return complete(batch, resolutions);
    }

    private List<Result> complete(List<? extends Received> batch, List<Optional<Resolution>> resolutions) {
        Map<Node, List<Resolution>> byNode = new HashMap<>();
        resolutions.stream().flatMap(Optional::stream).filter(each -> !each.isComplete())
                .forEach(each -> nodes.serving(each.chain(), each.network())
                        .ifPresentOrElse(node -> byNode.computeIfAbsent(node, _ -> new ArrayList<>()).add(each),
                                () -> each.blame(Chains.hasNodeLink(each.chain())
                                        ? Unresolved.NO_NODE
                                        : Unresolved.PARENT_UNKNOWN)));
        byNode.forEach((node, incomplete) -> Objects.requireNonNull(finders.get(node)).fillAll(incomplete));
        return IntStream.range(0, batch.size()).mapToObj(i -> resolutions.get(i)
                .map(done -> new Result(done.result(), done.isComplete() ? null : done.cause()))
                .orElseGet(() -> isActive() ? new Result(batch.get(i), null) : Result.asGiven(batch.get(i)))).toList();
    }

    private @Nullable Resolution begin(Received received) {
        // With no source of outputs, decoding every transaction here would only cost time.
        if (!(received instanceof Submission submission) || !isActive()) {
            return null;
        }
        return parents != null ? parents.begin(submission) : Resolution.of(submission, validator, distrustsSenders);
    }
}
