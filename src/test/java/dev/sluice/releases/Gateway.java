package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Records;
import dev.sluice.core.Submission;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** The pipeline in the fixtures that has an inbox, a history and a forwarder. Releases have it from 1.1.0 on. */
final class Gateway {
    private static final Map<String, String> SETTINGS = Map.of("SLUICE_TOPIC_PREFIX", "gateway",
            "SLUICE_INBOX_WAIT", "36500d", "SLUICE_FORWARD_RETRY", "36500d", "SLUICE_HISTORY_RETENTION", "36500d",
            "SLUICE_BATCH_LINGER", "5ms");

    private Gateway() {}

    static SluiceProcess run(Path folder, StandInNode node) throws IOException {
        Map<String, String> settings = new HashMap<>(WriteFixtures.SETTINGS);
        settings.putAll(SETTINGS);
        return new SluiceProcess(folder, SluiceProcess.light(settings), "run", "--forward", "--bitcoin-node",
                node.url());
    }

    /** A node that answers sendrawtransaction from the transaction's hex, and knows no other method. */
    static StandInNode node(Function<String, Response> answers) throws IOException {
        return StandInNode.jsonRpc((method, parameters) -> method.equals("sendrawtransaction")
                ? answers.apply(parameters.path(0).asText())
                : Response.NO_SUCH_METHOD);
    }

    /**
     * Leaves work of each kind unfinished: "child" waits in the inbox for {@link Payments#PAYMENT}, and the forwarder
     * is still trying "retried", though it is done with the later "taken" and "refused".
     *
     * @return the lines for {@link Release#records}
     */
    static List<String> write(Release release) throws Exception {
        Path work = Files.createTempDirectory("sluice-fixtures");
        List<Submission> good = Samples.good("bitcoin");
        Map<String, Response> answers = Map.of(good.get(0).tx().toHex(), Response.error(500, -26, "mempool full"),
                good.get(1).tx().toHex(), Response.RESULT,
                good.get(2).tx().toHex(), Response.error(500, -26, "txn-mempool-conflict"));
        List<String> records;
        try (StandInNode node = node(answers::get); SluiceProcess service = run(work, node)) {
            String cluster = service.awaitReady();
            WriteFixtures.keepForGood(cluster);
            try (var producer = PlainClients.producer(cluster)) {
                List<String> ids = List.of("retried", "taken", "refused");
                for (int i = 0; i < ids.size(); i++) {
                    Submission each = good.get(i);
                    producer.send(toInbox(new Submission(ids.get(i), each.chain(), each.network(), each.tx(),
                            each.spent(), "fra-1"))).get();
                }
                producer.send(toInbox(Payments.childOf(Payments.PAYMENT, "child"))).get();
                ProducerRecord<byte[], byte[]> impatient = toInbox(Payments.childOf(Payments.RIVAL, "orphan"));
                impatient.headers().add(InboxTopic.WAIT_HEADER, "1".getBytes(UTF_8));
                producer.send(impatient).get();
            }
            records = WriteFixtures.readAll(cluster);
            assertThat(forwarderCommit(cluster).metadata()).isNotEmpty();
            assertThat(service.terminate()).isZero();
        }
        Zips.pack(work.resolve("sluice-data"), release.gatewayFolder());
        return records;
    }

    static ProducerRecord<byte[], byte[]> toInbox(Submission submission) {
        return new ProducerRecord<>("gateway.inbox", Records.write(submission));
    }

    private static OffsetAndMetadata forwarderCommit(String cluster) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster))) {
            return admin.listConsumerGroupOffsets("gateway-forward-bitcoin-mainnet").partitionsToOffsetAndMetadata()
                    .get().get(new TopicPartition("gateway.accepted", 0));
        }
    }
}
