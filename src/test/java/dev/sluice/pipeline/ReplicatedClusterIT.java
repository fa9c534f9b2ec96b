package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.TopicState;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.KafkaCluster;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A pipeline on three brokers, some of which are down. */
class ReplicatedClusterIT {
    @TempDir
    Path folder;

    @Test
    void topicsGetAllTheirReplicasAndReadinessFollowsThoseInSync() throws Exception {
        try (var kafka = new KafkaCluster(folder.resolve("kafka"))) {
            for (int broker : KafkaCluster.BROKERS) {
                kafka.start(broker);
            }
            try (var pipeline = new TestPipeline(kafka.address(), folder, "sluice")) {
                // As release 1.0.0 left it.
                pipeline.admin.createTopics(List.of(new NewTopic("sluice-claimed-changelog", 1, (short) 3)
                        .configs(Map.of("cleanup.policy", "compact", "delete.retention.ms", "60000")))).all().get();
                kafka.stop(3);
                SluiceProcess service = pipeline.run(Map.of());
                service.awaitErr("sluice-claimed-changelog has delete.retention.ms=60000");
                service.awaitErr("sluice-claimed-changelog has min.insync.replicas=1");
                for (TopicState topic : pipeline.cluster.topics()
                        .states(List.of("sluice.raw", "sluice.accepted", "sluice-repeats-changelog"))) {
                    assertThat(topic.description().partitions().getFirst().replicas()).as(topic.name()).hasSize(3);
                    assertThat(topic.config()).containsEntry("min.insync.replicas", "2")
                            .containsEntry("delete.retention.ms", "86400000");
                }
                // Kafka creates its own topics only with all brokers up.
                kafka.start(3);
                service.awaitReady();
                pipeline.send(TestPipeline.valid(0));
                assertThat(pipeline.outcomes(1)).containsExactly("accepted");

                kafka.stop(3);
                kafka.stop(2);
                Eventually.holds(() -> assertThat(pipeline.ask("/ready", null)).startsWith("503")
                        .contains("too few replicas are in sync"));
                assertThat(pipeline.ask("/metrics", null)).containsPattern("sluice_blocked_partitions [1-9]");

                // As 1.0.0 created them, the topics take writes now, and only Kafka's transaction log does not.
                var one = List
                        .of(new AlterConfigOp(new ConfigEntry("min.insync.replicas", "1"), AlterConfigOp.OpType.SET));
                pipeline.admin.incrementalAlterConfigs(pipeline.admin.listTopics().names().get().stream()
                        .collect(Collectors.toMap(name -> new ConfigResource(ConfigResource.Type.TOPIC, name),
                                _ -> one)))
                        .all().get();
                Eventually.holds(() -> assertThat(pipeline.ask("/ready", null)).startsWith("503")
                        .contains("__transaction_state"));
                kafka.start(2);
                Eventually.holds(() -> assertThat(pipeline.ask("/ready", null)).startsWith("200"));
                pipeline.send(TestPipeline.valid(1));
                assertThat(pipeline.outcomes(2)).containsOnly("accepted");
            }
        }
    }
}
