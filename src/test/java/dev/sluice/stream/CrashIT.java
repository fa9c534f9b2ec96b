package dev.sluice.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.format.Answer;
import dev.sluice.format.RawRecord;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashIT {
    private static final int RECORDS = 10;

    @TempDir
    Path folder;

    @Test
    void recordsThatWaitedInABatchWhenTheirOffsetsWereCommittedSurviveAKill() throws Exception {
        try (var broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
                Cluster cluster = Cluster.connect(broker.address(), Settings.defaults(StreamSettings.ALL));
                var admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            String[] run = {"run", "--bootstrap-server", broker.address()};
            Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);
            try (var first = new SluiceProcess(folder, Map.of("SLUICE_BATCH_LINGER", "1h"), run);
                    var producer = cluster.producer()) {
                first.awaitReady();
                for (int i = 0; i < RECORDS; i++) {
                    producer.send(new ProducerRecord<>("sluice.raw", 2, null, i == 0 ? null : new byte[i])).get();
                }
                while (admin.listConsumerGroupOffsets("sluice").partitionsToOffsetAndMetadata().get().values().stream()
                        .noneMatch(committed -> committed.offset() == RECORDS)) {
                    assertThat(Instant.now()).isBefore(deadline);
                    Thread.sleep(50);
                }
            }

            try (var reader = new TopicReader(cluster, Topic.REJECTED); var second = new SluiceProcess(folder, run)) {
                second.awaitReady();
                List<RawRecord> verdicts = new ArrayList<>();
                while (verdicts.size() < RECORDS && Instant.now().isBefore(deadline)) {
                    verdicts.addAll(reader.poll(Duration.ofMillis(100)));
                }
                assertThat(verdicts).allMatch(verdict -> verdict.source().partition() == 2)
                        .extracting(verdict -> Answer.read(verdict.value().toArray()).source().offset())
                        .containsExactlyElementsOf(LongStream.range(0, RECORDS).boxed().toList());
                assertThat(second.terminate()).isZero();
            }
        }
    }
}
