package dev.sluice.record.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.testing.StandInNode;
import org.junit.jupiter.api.Test;

/** Answers that a registry gives only when it fails, or for schemas from its older versions. */
class SchemaRegistryTest {
    private static SchemaRegistry at(StandInNode server) {
        return SchemaRegistry.of(Settings.defaults(KafkaSettings.ALL).withDefault(RegistrySettings.URL,
                "http://" + server.address()));
    }

    @Test
    void aNamespaceWithAHyphenIsRead() throws Exception {
        String schema = "{'type':'record','name':'Tx','namespace':'my-org.payments','fields':[]}".replace("'", "\\\"");
        try (var server = new StandInNode(_ -> new StandInNode.Response(200, "{\"schema\":\"" + schema + "\"}"))) {
            assertThat(at(server).lookUp(new SchemaId(1, null))).isInstanceOf(WriterSchema.Known.class);
        }
    }

    @Test
    void aRefusedSearchForASubjectIsAnError() throws Exception {
        try (var server = new StandInNode(_ -> new StandInNode.Response(403, "{}"))) {
            assertThatThrownBy(() -> at(server).hasSubject("sluice.raw-value")).isInstanceOf(RegistryException.class)
                    .hasMessageContaining("look for sluice.raw-value");
        }
    }
}
