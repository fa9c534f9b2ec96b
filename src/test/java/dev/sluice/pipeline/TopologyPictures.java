package dev.sluice.pipeline;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;

/** The blocks of {@code topology/README.md} that follow from the topology. */
final class TopologyPictures {
    private TopologyPictures() {}

    static String description(Topology topology) {
        return "```text\n" + topology.describe().toString().strip().replaceAll(" +\n", "\n") + "\n```";
    }

    static String diagram(Topology topology) {
        Set<String> edges = new TreeSet<>();
        topology.describe().subtopologies().forEach(part -> part.nodes().forEach(node -> {
            if (isDrawn(node)) {
                drawnAfter(node).forEach(next -> edges.add(shape(node) + " --> " + shape(next)));
            }
            if (node instanceof TopologyDescription.Processor processor) {
                processor.stores().forEach(store -> edges.add(shape(node) + " <--> " + store + "[(" + store + ")]"));
            }
        }));
        return edges.stream().collect(Collectors.joining("\n    ", "```mermaid\nflowchart LR\n    ", "\n```"));
    }

    /** Steps without a store only route records. */
    private static boolean isDrawn(TopologyDescription.Node node) {
        return !(node instanceof TopologyDescription.Processor processor) || !processor.stores().isEmpty();
    }

    private static Stream<TopologyDescription.Node> drawnAfter(TopologyDescription.Node node) {
        return node.successors().stream().flatMap(next -> isDrawn(next) ? Stream.of(next) : drawnAfter(next));
    }

    private static String shape(TopologyDescription.Node node) {
        return switch (node) {
            case TopologyDescription.Source source -> topic(source.topicSet().iterator().next());
            case TopologyDescription.Sink sink -> topic(sink.topic());
            default -> node.name();
        };
    }

    private static String topic(String name) {
        return name.replaceAll("\\W", "_") + "([" + name + "])";
    }
}
