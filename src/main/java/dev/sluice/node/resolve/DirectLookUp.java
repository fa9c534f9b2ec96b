package dev.sluice.node.resolve;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.record.Unresolved;
import dev.sluice.spi.Chain;
import dev.sluice.validation.BatchValidator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks spent outputs up at once, for a dry run or a file. Nothing waits for a parent. Thread-safe. */
public final class DirectLookUp {
    /** {@code cause} is null unless outputs are still missing. */
    public record Result(Received received, @Nullable Unresolved cause) {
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

    /** One result for each, in order. */
    public List<Result> complete(List<? extends Received> batch) {
        List<Optional<Resolution>> resolutions = batch.stream().map(each -> Optional.ofNullable(begin(each))).toList();
        Map<Node, List<Resolution>> byNode = new HashMap<>();
        resolutions.stream().flatMap(Optional::stream).filter(each -> !each.isComplete())
                .forEach(each -> nodes.serving(each.chain(), each.network())
                        .ifPresentOrElse(node -> byNode.computeIfAbsent(node, _ -> new ArrayList<>()).add(each),
                                () -> each.blame(Chains.named(each.chain()).flatMap(Chain::nodeLink).isPresent()
                                        ? Unresolved.NO_NODE
                                        : Unresolved.PARENT_UNKNOWN)));
        byNode.forEach((node, incomplete) -> Objects.requireNonNull(finders.get(node)).fill(incomplete));
        return IntStream.range(0, batch.size()).mapToObj(i -> resolutions.get(i)
                .map(done -> new Result(done.result(), done.isComplete() ? null : done.cause()))
                .orElse(new Result(batch.get(i), null))).toList();
    }

    private @Nullable Resolution begin(Received received) {
        if (!(received instanceof Submission submission)) {
            return null;
        }
        return parents != null ? parents.begin(submission) : Resolution.of(submission, validator, distrustsSenders);
    }
}
