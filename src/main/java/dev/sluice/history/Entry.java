package dev.sluice.history;

import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.record.Conflict;
import dev.sluice.record.Forwarding;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.ConflictAvro;
import dev.sluice.record.avro.VerdictAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.ForwardingJson;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One record of an output topic. */
public sealed interface Entry {
    List<Topic> TOPICS = List.of(Topic.ACCEPTED, Topic.REJECTED, Topic.CONFLICTS, Topic.REFUSED, Topic.FORWARDED);

    Kind kind();

    Instant time();

    Labels labels();

    List<String> txIds();

    /** The form in which the index stores it. */
    byte[] encode();

    /** The name of the reason, or an empty text if it is no rejection. */
    default String reason() {
        return "";
    }

    default List<LockReport> locks() {
        return List.of();
    }

    /** SQLite has no checksums, so a stored form that can't be read is reported as damage to the file. */
    static Entry decode(Kind kind, byte[] stored) throws SQLException {
        try {
            return switch (kind) {
                case ACCEPTED, REJECTED, DUPLICATE -> new OfVerdict(VerdictAvro.read(stored));
                case CONFLICT -> new OfConflict(ConflictAvro.read(stored));
                case REFUSED, FORWARDED -> new OfForwarding(ForwardingJson.read(stored));
            };
        } catch (IllegalArgumentException _) {
            throw Database.damage("an entry can't be read");
        }
    }

    /** Empty, with a line in the log, for a record that this release can't read. */
    static Optional<Entry> read(Topic topic, RawRecord record) {
        if (topic == Topic.ACCEPTED || topic == Topic.REJECTED) {
            return VerdictDecoder.answer(record).map(OfVerdict::new);
        }
        return topic == Topic.CONFLICTS
                ? VerdictDecoder.read(record, OutputFormat::readConflict).map(OfConflict::new)
                : VerdictDecoder.read(record, ForwardingJson::read).map(OfForwarding::new);
    }

    record OfVerdict(PublishedVerdict published) implements Entry {
        @Override
        public Kind kind() {
            Rejection rejection = published.verdict().rejection();
            if (rejection == null) {
                return Kind.ACCEPTED;
            }
            return rejection.reason() == Reason.DUPLICATE ? Kind.DUPLICATE : Kind.REJECTED;
        }

        /** A verdict that did not come through the pipeline has no time, and counts as too old to keep. */
        @Override
        public Instant time() {
            return Objects.requireNonNullElse(published.judgedAt(), Instant.EPOCH);
        }

        @Override
        public Labels labels() {
            return published.verdict().labels();
        }

        @Override
        public List<String> txIds() {
            String txId = published.verdict().txId();
            return txId == null ? List.of() : List.of(txId);
        }

        @Override
        public String reason() {
            Rejection rejection = published.verdict().rejection();
            return rejection == null ? "" : rejection.reason().name();
        }

        @Override
        public List<LockReport> locks() {
            return published.verdict().locks();
        }

        @Override
        public byte[] encode() {
            return VerdictAvro.write(published.withoutTx());
        }
    }

    record OfConflict(Conflict conflict) implements Entry {
        @Override
        public Kind kind() {
            return Kind.CONFLICT;
        }

        @Override
        public Instant time() {
            return conflict.second().acceptedAt();
        }

        @Override
        public Labels labels() {
            return new Labels(null, conflict.chain(), conflict.network(), null);
        }

        @Override
        public List<String> txIds() {
            return List.of(conflict.first().txId(), conflict.second().txId());
        }

        @Override
        public byte[] encode() {
            return ConflictAvro.write(conflict);
        }
    }

    record OfForwarding(Forwarding answer) implements Entry {
        @Override
        public Kind kind() {
            return answer.isRefused() ? Kind.REFUSED : Kind.FORWARDED;
        }

        @Override
        public Instant time() {
            return answer.time();
        }

        @Override
        public Labels labels() {
            return answer.labels();
        }

        @Override
        public List<String> txIds() {
            return List.of(answer.txId());
        }

        @Override
        public byte[] encode() {
            return ForwardingJson.write(answer);
        }
    }
}
