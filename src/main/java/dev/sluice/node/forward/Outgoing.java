package dev.sluice.node.forward;

import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.node.Node;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.VerdictAvro;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.node.NodeReply;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An accepted transaction on its way to the node. Only {@link ForwardQueue} changes it. */
final class Outgoing {
    private static final int OVERHEAD_BYTES = 1_000;

    /** Its place on the accepted topic. */
    final Source position;
    final byte @Nullable [] key;
    final PublishedVerdict verdict;
    final Bytes tx;
    final String txId;
    final Set<String> parents;
    long sequence;
    long dueAt;
    /** When a refusal that can pass becomes final; 0 until the first one. */
    long deadline;
    int refusals;
    NodeReply.@Nullable Refused lastRefusal;
    /** Whether the queue has yet to consider sending it. */
    boolean isNew = true;

    private Outgoing(RawRecord record, PublishedVerdict accepted, Bytes tx, Chain chain) {
        Verdict full = accepted.verdict();
        Outpoints outpoints = Outpoints.of(chain, tx);
        this.position = record.source();
        this.key = KafkaRecords.array(record.key());
        this.verdict = new PublishedVerdict(
                new Verdict(full.labels(), full.txId(), null, List.of(), false, full.policy()), accepted.source(), null,
                null, null);
        this.tx = tx;
        this.txId = String.valueOf(full.txId());
        this.parents = outpoints == null
                ? Set.of()
                : outpoints.spends().stream().map(Outpoints::parentOf).filter(id -> !id.equals(txId))
                        .collect(Collectors.toSet());
    }

    /** Empty if the record is not for this node. Throws {@link PipelineException} if it may be, but cannot be read. */
    static Optional<Outgoing> of(RawRecord record, Node node) {
        if (record.value() != null && VerdictAvro.isOfAnotherSchema(record.value())) {
            throw new PipelineException(record.source()
                    + " may be a later release's verdict, and is not skipped; upgrade, or move the group past it");
        }
        return VerdictDecoder.answer(record)
                .filter(accepted -> node.serves(accepted.verdict().labels().chain(),
                        accepted.verdict().labels().network()))
                .flatMap(accepted -> Optional.ofNullable(accepted.tx())
                        .map(tx -> new Outgoing(record, accepted, tx, node.chain())));
    }

    long heapBytes() {
        return OVERHEAD_BYTES + tx.length() + 300L * parents.size();
    }
}
