package dev.sluice.node.resolve;

import dev.sluice.config.Settings;
import dev.sluice.core.SpentOutput;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSession;
import dev.sluice.node.NodeSettings;
import dev.sluice.spi.node.NodeUnavailableException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Asks one node for the outputs that submissions spend. Thread-safe. */
final class OutputFinder {
    static final int OUTPOINTS_PER_CALL = 250;

    /** The unfinished ones had all that was asked for found, and have more to ask. */
    record Turn(boolean answered, List<Resolution> unfinished) {}

    private final NodeSession session;
    private final Counter found;
    private final Counter unknown;

    OutputFinder(Node node, Settings settings, MeterRegistry meters) {
        this.session = node.session(settings.get(NodeSettings.TIMEOUT));
        this.found = counter(node, "found", meters);
        this.unknown = counter(node, "unknown", meters);
    }

    private static Counter counter(Node node, String result, MeterRegistry meters) {
        return Counter.builder("sluice.node.lookups").description("Spent outputs that the node was asked for")
                .tags("chain", node.chain().name(), "result", result).register(meters);
    }

    /** Fills in what the node knows, up to the first outputs that it does not. */
    void fillAll(List<Resolution> resolutions) {
        for (List<Resolution> rest = resolutions; !rest.isEmpty();) {
            rest = takeTurn(rest).unfinished();
        }
    }

    /** Asks for the next outputs of each. Turns are short, so that a large transaction cannot hold up the others. */
    Turn takeTurn(List<Resolution> resolutions) {
        List<String> outpoints = resolutions.stream().flatMap(each -> each.nextOutpoints().stream()).distinct()
                .toList();
        Map<String, SpentOutput> outputs = new HashMap<>();
        boolean answered = true;
        try {
            for (int from = 0; from < outpoints.size(); from += OUTPOINTS_PER_CALL) {
                Set<String> wanted = new HashSet<>(
                        outpoints.subList(from, Math.min(outpoints.size(), from + OUTPOINTS_PER_CALL)));
                Map<String, SpentOutput> part = session.call(api -> api.findOutputs(wanted));
                found.increment(part.size());
                unknown.increment(wanted.size() - part.size());
                outputs.putAll(part);
            }
        } catch (NodeUnavailableException _) {
            answered = false;
        }
        List<Resolution> unfinished = new ArrayList<>();
        for (Resolution resolution : resolutions) {
            boolean foundAll = answered && outputs.keySet().containsAll(resolution.nextOutpoints());
            resolution.fill(outputs);
            if (foundAll && !resolution.isComplete()) {
                unfinished.add(resolution);
            } else {
                resolution.noteLookUp(answered);
            }
        }
        return new Turn(answered, unfinished);
    }

    void keepChecking() {
        session.keepChecking();
    }
}
