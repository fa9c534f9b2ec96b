package dev.sluice.node.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.testing.Wallet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardQueueTest {
    private static final NodeReply MISSING = new NodeReply.Refused("-25", "missing", NodeReply.Retry.LATER);
    private static final NodeReply LOW_FEE = new NodeReply.Refused("-26", "fee", NodeReply.Retry.WITH_CHILD);
    private static final Node NODE = new Nodes(
            Settings.defaults(NodeSettings.ALL).with(Map.of("bitcoin-node", "http://127.0.0.1:1"), "a test")).all()
            .getFirst();
    private static final List<Wallet.Payment> CHAIN = Wallet.chain(Wallet.imaginary(1), 20);

    private final ForwardQueue queue = new ForwardQueue(Duration.ofMinutes(1));
    private final Map<String, NodeReply> settled = new LinkedHashMap<>();
    private long now = 1;

    private void add(Wallet.Payment payment) {
        var verdict = new Verdict(payment.bare().labels(), payment.id(), null, List.of(), false, "policy");
        byte[] value = OutputFormat.JSON.write(new PublishedVerdict(verdict, null, null, null, payment.bare().tx()));
        queue.add(
                Outgoing.of(new RawRecord(new Source("accepted", 0, 0), now, null, List.of(), Bytes.wrap(value)), NODE)
                        .orElseThrow(),
                now);
    }

    /** Sends all that is due, and returns the ids in the order sent. */
    private List<String> send(BiFunction<String, Boolean, NodeReply> node) {
        List<String> sent = new ArrayList<>();
        while (queue.hasDue(now)) {
            ForwardQueue.Batch batch = queue.next(now);
            batch.txs().forEach(tx -> sent.add(tx.txId));
            queue.apply(batch, batch.txs().stream().map(tx -> node.apply(tx.txId, batch.isPackage())).toList(), now)
                    .forEach(done -> assertThat(settled.put(done.tx().txId, done.reply())).isNull());
        }
        return sent;
    }

    private static List<String> ids(List<Wallet.Payment> payments) {
        return payments.stream().map(Wallet.Payment::id).toList();
    }

    @Test
    void parentsGoFirstInAnyOrderOfArrival() {
        for (int seed = 0; seed < 50; seed++) {
            List<Wallet.Payment> shuffled = new ArrayList<>(CHAIN);
            Collections.shuffle(shuffled, new Random(seed));
            shuffled.forEach(this::add);
            settled.clear();

            assertThat(send((_, _) -> NodeReply.Success.TAKEN)).isEqualTo(ids(CHAIN));
            assertThat(queue.all()).isEmpty();
        }
    }

    @Test
    void aLateParentIsFollowedAtOnceByTheChildrenThatWereRefused() {
        CHAIN.subList(1, 20).forEach(this::add);
        send((_, _) -> MISSING);
        assertThat(settled).isEmpty();

        add(CHAIN.getFirst());
        assertThat(send((_, _) -> NodeReply.Success.TAKEN)).isEqualTo(ids(CHAIN));
    }

    @Test
    void aRefusalThatCanPassHoldsUpNoOtherAndIsFinalAtItsDeadline() {
        Wallet.Payment other = Wallet.pay(Wallet.imaginary(2));
        CHAIN.forEach(this::add);
        add(other);
        for (; now <= 60_000; now += 100) {
            send((id, _) -> id.equals(other.id()) ? NodeReply.Success.TAKEN : MISSING);
            assertThat(settled).containsOnlyKeys(other.id());
        }

        send((_, _) -> MISSING);
        assertThat(settled).hasSize(21);
    }

    @Test
    void anOutageUsesUpNoDeadline() {
        add(CHAIN.getFirst());
        send((_, _) -> MISSING);
        now += 100_000;
        queue.extendDeadlines(100_000);
        send((_, _) -> MISSING);

        assertThat(settled).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChildPaysForItsParentInAPackage(boolean arriveTogether) {
        String parent = CHAIN.getFirst().id();
        BiFunction<String, Boolean, NodeReply> node = (id,
                isPackage) -> isPackage ? NodeReply.Success.TAKEN : id.equals(parent) ? LOW_FEE : MISSING;
        add(CHAIN.getFirst());
        if (!arriveTogether) {
            send(node);
        }
        add(CHAIN.get(1));
        send(node);

        assertThat(settled).containsOnlyKeys(ids(CHAIN.subList(0, 2)))
                .allSatisfy((_, reply) -> assertThat(reply).isEqualTo(NodeReply.Success.TAKEN));
    }

    @Test
    void aPackageThatKeepsFailingEndsWithTheParentsOwnRefusal() {
        CHAIN.subList(0, 2).forEach(this::add);
        for (; now < 61_000; now += 100) {
            send((id, isPackage) -> !isPackage && id.equals(CHAIN.getFirst().id()) ? LOW_FEE : MISSING);
        }

        assertThat(settled.values()).containsExactly(LOW_FEE, MISSING);
    }

    @Test
    void aCheckpointKeepsWhatIsDoneAndEachDeadline() {
        var checkpoint = new Checkpoint(90, new TreeMap<>(Map.of(40L, 1_800_000_000_000L, 77L, 0L)));
        OffsetAndMetadata commit = checkpoint.toCommit();

        assertThat(commit.offset()).isEqualTo(40);
        assertThat(Checkpoint.read(commit)).isEqualTo(checkpoint);
        assertThat(Checkpoint.read(new OffsetAndMetadata(10, commit.metadata())).isDone(10))
                .as("after an operator moved the offset").isFalse();
    }

    @Test
    void aCheckpointThatIsTooLongNeverCallsAnUnfinishedOffsetDone() {
        var deadlines = new TreeMap<Long, Long>();
        LongStream.range(0, 5_000).forEach(i -> deadlines.put(2 * i, 1_800_000_000_000L));
        OffsetAndMetadata commit = new Checkpoint(10_000, deadlines).toCommit();
        Checkpoint read = Checkpoint.read(commit);

        assertThat(commit.metadata()).hasSizeLessThan(4_096);
        assertThat(deadlines.keySet()).noneMatch(read::isDone);
        assertThat(read.isDone(1)).isTrue();
    }
}
