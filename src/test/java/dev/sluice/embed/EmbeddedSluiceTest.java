package dev.sluice.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedSluiceTest {
    @ParameterizedTest
    @CsvSource({"processing.guarantee, at_least_once, exactly_once_v2", "group.protocol, streams, classic"})
    void aSettingThatVoidsTheGuaranteeIsRefusedEvenAmongTheDefaults(String key, String value, String needed) {
        var defaults = new Properties();
        defaults.setProperty(key, value);
        try (EmbeddedSluice sluice = EmbeddedSluice.of(Map.of())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> sluice.streams(new Topology(), new Properties(defaults)))
                    .withMessageStartingWith(key + " must stay " + needed);
        }
    }

    @ParameterizedTest
    @CsvSource({"data-dir, unknown setting", "chain, did you mean 'chains'", "kafka.acks, streams()"})
    void aSettingThatWouldDoNothingIsRefused(String key, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> EmbeddedSluice.of(Map.of(key, "all")))
                .withMessageContaining(message);
    }

    @Test
    void itsNamesKeepClearOfTheApplications() {
        var builder = new StreamsBuilder();
        try (EmbeddedSluice sluice = EmbeddedSluice.of(Map.of())) {
            sluice.addTo(builder);
        }

        var nodes = builder.build().describe().subtopologies().stream().flatMap(part -> part.nodes().stream()).toList();
        assertThat(nodes).allMatch(node -> node.name().startsWith("sluice-"));
        assertThat(nodes.stream().flatMap(
                node -> node instanceof TopologyDescription.Processor processor ? processor.stores().stream() : null))
                .containsExactlyInAnyOrder("sluice-pending", "sluice-repeats", "sluice-claimed");
    }
}
