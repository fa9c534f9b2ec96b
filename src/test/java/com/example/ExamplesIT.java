package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.avro.Outcome;
import dev.sluice.avro.VerdictRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.embed.EmbeddedSluice;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java examples, run as the manual describes them. */
class ExamplesIT {
    private static final Submission GOOD = Samples.good("bitcoin").getFirst();

    @Test
    void theWalletTellsASignedPaymentFromAChangedOne() {
        String tx = GOOD.tx().toHex();
        Submission single = Samples.good("bitcoin").stream().filter(each -> each.spent().size() == 1).findFirst()
                .orElseThrow();
        String spent = single.spent().getFirst().output().toHex();

        try (Validator validator = Sluice.validator()) {
            assertThat(Wallet.check(validator, single.tx().toHex(), spent)).matches("Broadcast \\p{XDigit}{64}");
            assertThat(Wallet.check(validator, tx.substring(0, 40), spent)).startsWith("MALFORMED_TRANSACTION: ");
        }
    }

    @Test
    void aRelayGetsItsVerdictsFromAnApplicationThatEmbedsTheTopology(@TempDir Path folder) throws Exception {
        Map<String, Long> counts = new ConcurrentHashMap<>();
        try (var broker = EmbeddedBroker.start(DataDir.open(folder), 0);
                EmbeddedSluice sluice = EmbeddedSluice.of(Map.of("topics.partitions", "2"));
                KafkaStreams streams = RejectionCounts.application(sluice, config(broker.address(), folder),
                        counts::put);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            streams.start();

            VerdictRecord first = Relay.relay(broker.address(), labelled("first", GOOD.tx()));
            VerdictRecord again = Relay.relay(broker.address(), labelled("again", GOOD.tx()));
            VerdictRecord large = Relay.relay(broker.address(), labelled("large", Bytes.wrap(new byte[400_000])));

            assertThat(first.getVerdict()).isEqualTo(Outcome.accepted);
            assertThat(first.getTx()).isEqualTo(GOOD.tx().asBuffer());
            assertThat(again.getReason()).isEqualTo("DUPLICATE");
            assertThat(large.getReason()).isEqualTo("MALFORMED_TRANSACTION");
            Eventually.holds(() -> assertThat(counts).isEqualTo(Map.of("DUPLICATE", 1L, "MALFORMED_TRANSACTION", 1L)));
            assertThat(timestampType(admin, "counts-sluice-pending-changelog")).isEqualTo("LogAppendTime");
            assertThat(timestampType(admin, "counts-reasons-repartition")).as("the application keeps its event times")
                    .isEqualTo("CreateTime");
        }
    }

    private static Properties config(String cluster, Path folder) {
        var config = new Properties();
        config.putAll(Map.of("application.id", "counts", "bootstrap.servers", List.of(cluster), "state.dir",
                folder.resolve("state").toString()));
        return config;
    }

    private static Submission labelled(String id, Bytes tx) {
        return new Submission(id, GOOD.chain(), GOOD.network(), tx, GOOD.spent(), null);
    }

    private static String timestampType(Admin admin, String topic) throws Exception {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource)).all().get().get(resource).get("message.timestamp.type").value();
    }
}
