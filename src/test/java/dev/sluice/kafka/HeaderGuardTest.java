package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Litecoind;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.internals.ConsumerNetworkClient;
import org.apache.kafka.common.errors.DisconnectException;
import org.apache.kafka.common.requests.FetchRequest;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;

class HeaderGuardTest {
    @Test
    void aFetchFromABrokerThatIsDownFailsAsItDoesWithoutTheGuard() throws Exception {
        int port = Litecoind.freePort();
        try (var consumer = new KafkaConsumer<>(Map.<String, Object>of("bootstrap.servers", "127.0.0.1:" + port),
                new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            HeaderGuard.install(consumer, Set.of("raw"));
            Object delegate = HeaderGuard.field(consumer, KafkaConsumer.class, "delegate");
            var network = (ConsumerNetworkClient) HeaderGuard.field(delegate, delegate.getClass(), "client");

            var fetch = network.send(new org.apache.kafka.common.Node(1, "127.0.0.1", port),
                    FetchRequest.Builder.forConsumer((short) 12, 0, 1, Map.of()));
            network.poll(fetch);

            assertThat(fetch.exception()).isInstanceOf(DisconnectException.class);
        }
    }
}
