package dev.sluice.fuzz;

import dev.sluice.chain.Chains;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The register of what is fuzzed. Every chain is in it, and another parser joins with a line. */
final class Targets {
    static final List<Target> EACH = Stream.concat(
            Chains.ALL.stream().map(chain -> Transactions.of(chain.name())),
            Stream.of(
                    new Target("oasis-blobs", OasisBlobs::seeds, OasisBlobs::check),
                    new Target("generic-json", Records::readableSeeds, Records::checkValue),
                    new Target("script", Scripts::seeds, Scripts::check),
                    new Target("der", Signatures::seeds, Signatures::check),
                    new Target("raw-value", Records::valueSeeds, Records::checkValue),
                    new Target("registry-value", Framed::seeds, Framed::check),
                    new Target("fetch", Fetches::seeds, Fetches::check),
                    new Target("lines", Records::fileSeeds, Records::checkFile),
                    new Target("file-forms", Records::formSeeds, Records::checkFile),
                    new Target("chain-files", Records::chainFileSeeds, Records::checkChainFile),
                    new Target("node-answer", NodeAnswers::seeds, NodeAnswers::check),
                    new Target("config", Configs::seeds, Configs::check),
                    new Target("verdict", Published::verdictSeeds, Published::checkVerdict),
                    new Target("conflict", Published::conflictSeeds, Published::checkConflict),
                    new Target("forwarding", Published::forwardingSeeds, Published::checkForwarding)))
            .toList();

    /** All in one process, for a short run: an input's first byte picks the target. */
    static final Target ALL = new Target("all",
            () -> IntStream.range(0, EACH.size()).boxed()
                    .flatMap(index -> EACH.get(index).seeds().get().map(seed -> Parts.prefixed(index, seed))),
            input -> {
                if (input.length > 0) {
                    EACH.get(Byte.toUnsignedInt(input[0]) % EACH.size()).check()
                            .accept(Arrays.copyOfRange(input, 1, input.length));
                }
            });

    private Targets() {}

    static Target named(String name) {
        return Stream.concat(EACH.stream(), Stream.of(ALL)).filter(target -> target.name().equals(name)).findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no target '" + name + "'; choose from " + EACH.stream().map(Target::name).toList()));
    }
}
