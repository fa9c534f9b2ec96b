package dev.sluice.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Reason;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.Topic;
import dev.sluice.testing.Eventually;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The history on a broker, when its file is damaged or its rights are few. */
class HistoryIT {
    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Admin admin;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0, Map.of("authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer", "allow.everyone.if.no.acl.found", "true"));
        admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    /** A prefix whose topics hold an acceptance of transaction 1 and a rejection of transaction 2. */
    private static Cluster filled(String prefix) {
        Cluster cluster = Cluster.connect(broker.address(),
                Settings.defaults(Options.ALL).with(Map.of("topic-prefix", prefix,
                        "topics.partitions", "1", "connect-timeout", "1m", "data-dir",
                        folder.resolve(prefix).toString()), "a test"));
        cluster.topics().createMissing(Topic.ofPipeline());
        try (var producer = cluster.clients().producer()) {
            for (int tx : List.of(1, 2)) {
                var _ = producer.send(new ProducerRecord<>(cluster.name(tx == 1 ? Topic.ACCEPTED : Topic.REJECTED),
                        txId(tx).getBytes(UTF_8),
                        Entries.verdict(tx, tx, "ckb", "a", tx == 1 ? null : Reason.INVALID_SIGNATURE, Instant.now())
                                .encode()));
            }
        }
        return cluster;
    }

    private static String txId(int tx) {
        return Entries.txId(tx);
    }

    /** The kinds of the transaction's entries, or else why the history can't tell. */
    private static String lookUp(History history, int tx) {
        try {
            return history.lookUp(txId(tx)).entries().stream().map(Entry::kind).toList().toString();
        } catch (HistoryException e) {
            return e.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"header", "page", "entry"})
    void aDamagedIndexIsRebuiltFromTheTopics(String part) throws Exception {
        try (Cluster cluster = filled(part); var watch = ClusterWatch.ofOutagesOnly(cluster)) {
            try (var history = new History(cluster, watch)) {
                Eventually.holds(() -> assertThat(lookUp(history, 2)).isEqualTo("[REJECTED]"));
            }
            damage(folder.resolve(part).resolve("history-1").resolve(part), part);

            try (var history = new History(cluster, watch)) {
                Eventually.holds(() -> assertThat(List.of(lookUp(history, 1), lookUp(history, 2)))
                        .containsExactly("[ACCEPTED]", "[REJECTED]"));
                assertThat(history.progress().state()).isEqualTo(History.State.CURRENT);
            }
        }
    }

    private static void damage(Path index, String part) throws Exception {
        long position;
        try (var database = Database.forWriting(index)) {
            if (part.equals("entry")) {
                assertThat(database.update("UPDATE entries SET body = substr(body, 1, 20)")).isEqualTo(2);
                return;
            }
            position = part.equals("header")
                    ? 0
                    : (database.number("SELECT rootpage FROM sqlite_schema WHERE name = 'terms'") - 1)
                            * database.number("PRAGMA page_size");
        }
        try (var file = FileChannel.open(index.resolve("history.db"), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap("damage".repeat(50).getBytes(UTF_8)), position);
        }
    }

    /** The one topic may be described but not read, and the other is hidden altogether. */
    @Test
    void deniedTopicsAreNamedAndNeverPassForEmpty() throws Exception {
        try (Cluster cluster = filled("few"); var watch = ClusterWatch.ofOutagesOnly(cluster)) {
            admin.createAcls(List.of(allow("few.rejected", "User:ANONYMOUS"), allow("few.conflicts", "User:another")))
                    .all().get();
            Supplier<Run> find = () -> Run.of("find", txId(2), "-b", broker.address(), "--topic-prefix", "few");
            Eventually.holds(() -> assertThat(find.get()).extracting(Run::exitCode, Run::err).containsExactly(2,
                    "sluice: not searched, for lack of the right to read: few.conflicts, few.rejected\n"));

            try (var history = new History(cluster, watch)) {
                Eventually.holds(
                        () -> assertThat(history.progress().denied()).containsExactly("few.conflicts", "few.rejected"));
                Eventually.holds(() -> assertThat(lookUp(history, 1)).isEqualTo("[ACCEPTED]"));
                assertThat(lookUp(history, 2)).isEqualTo("no right to read few.conflicts, few.rejected");
            }
        }
    }

    private static AclBinding allow(String topic, String user) {
        return new AclBinding(new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                new AccessControlEntry(user, "*", AclOperation.DESCRIBE, AclPermissionType.ALLOW));
    }
}
