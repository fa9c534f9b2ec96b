package dev.sluice.pipeline;

import org.apache.kafka.streams.StreamsConfig;

/** The names of the topology's nodes and stores. The internal topics are named after them, so they never change. */
record TopologyNames(String prefix) {
    static final TopologyNames STANDALONE = new TopologyNames("");
    /** In another's topology, which may have a "pending" or an "accepted" of its own. */
    static final TopologyNames EMBEDDED = new TopologyNames("sluice-");

    String of(String name) {
        return prefix + name;
    }

    /** That of the repartition. */
    String claims() {
        return of("claims");
    }

    String claimsTopic(StreamsConfig config) {
        return topic(config, claims() + "-repartition");
    }

    private static String topic(StreamsConfig config, String name) {
        return config.getString(StreamsConfig.APPLICATION_ID_CONFIG) + "-" + name;
    }
}
