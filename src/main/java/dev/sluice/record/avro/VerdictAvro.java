package dev.sluice.record.avro;

import dev.sluice.avro.KeyRecord;
import dev.sluice.avro.LockRecord;
import dev.sluice.avro.Outcome;
import dev.sluice.avro.ReasonCategory;
import dev.sluice.avro.SignerStatus;
import dev.sluice.avro.SourceRecord;
import dev.sluice.avro.VerdictRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Rejections;
import dev.sluice.record.Source;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A verdict in Avro's single-object encoding. */
public final class VerdictAvro {
    private static final SingleObject<VerdictRecord> FORM = new SingleObject<>(VerdictRecord::new);

    private VerdictAvro() {}

    public static byte[] write(PublishedVerdict answer) {
        Verdict verdict = answer.verdict();
        Labels labels = verdict.labels();
        Rejection rejection = verdict.rejection();
        AvroWriter out = FORM.writer()
                .optionalText(labels.id()).optionalText(labels.chain()).optionalText(labels.network())
                .optionalText(verdict.txId());
        if (rejection == null) {
            out.symbol(Outcome.accepted)
                    .present(false).present(false).present(false).present(false).present(false);
        } else {
            out.symbol(Outcome.rejected)
                    .optionalText(rejection.reason().name())
                    .present(true).symbol(ReasonCategory.valueOf(rejection.reason().category().label()))
                    .optionalText(rejection.message()).optionalNumber(rejection.input())
                    .optionalText(rejection.nativeCode());
        }
        out.array(verdict.locks(), lock -> write(lock, out)).flag(verdict.locksTruncated())
                .optionalText(labels.relay());
        Source source = answer.source();
        out.present(source != null);
        if (source != null) {
            out.text(source.topic()).number(source.partition()).number(source.offset());
        }
        return out.optionalTime(answer.receivedAt()).optionalTime(answer.judgedAt()).text(verdict.policy())
                .endWith(answer.tx());
    }

    private static void write(LockReport lock, AvroWriter out) {
        out.text(lock.kind()).array(lock.inputs(), input -> out.number(input)).number(lock.required())
                .number(lock.threshold())
                .array(lock.keys(), key -> out.bytes(key.key()).text(key.scheme())
                        .symbol(SignerStatus.valueOf(key.status().label())).optionalText(key.address()))
                .optionalText(lock.address()).optionalText(lock.note());
    }

    static VerdictRecord toRecord(PublishedVerdict answer) {
        Verdict verdict = answer.verdict();
        var record = new VerdictRecord();
        record.setId(verdict.labels().id());
        record.setChain(verdict.labels().chain());
        record.setNetwork(verdict.labels().network());
        record.setRelay(verdict.labels().relay());
        record.setTxId(verdict.txId());
        record.setVerdict(verdict.isAccepted() ? Outcome.accepted : Outcome.rejected);
        Rejection rejection = verdict.rejection();
        if (rejection != null) {
            record.setReason(rejection.reason().name());
            record.setCategory(ReasonCategory.valueOf(rejection.reason().category().label()));
            record.setMessage(rejection.message());
            record.setInput(rejection.input());
            record.setNativeCode(rejection.nativeCode());
        }
        record.setLocks(verdict.locks().stream().map(VerdictAvro::lockRecord).toList());
        record.setLocksTruncated(verdict.locksTruncated());
        record.setPolicy(verdict.policy());
        Source source = answer.source();
        record.setSource(source == null ? null : new SourceRecord(source.topic(), source.partition(), source.offset()));
        record.setReceivedAt(answer.receivedAt());
        record.setJudgedAt(answer.judgedAt());
        record.setTx(SingleObject.optionalBuffer(answer.tx()));
        return record;
    }

    public static boolean isOfAnotherSchema(Bytes value) {
        return SingleObject.hasMarker(value) && !FORM.opens(value);
    }

    public static VerdictRecord decode(byte[] value) {
        return FORM.decode(value);
    }

    public static PublishedVerdict read(byte[] value) {
        return of(decode(value));
    }

    static PublishedVerdict of(VerdictRecord record) {
        Rejection rejection = record.getVerdict() == Outcome.accepted
                ? null
                : Rejections.read(String.valueOf(record.getReason()), String.valueOf(record.getCategory()),
                        Objects.requireNonNullElse(record.getMessage(), ""), record.getInput(), record.getNativeCode());
        var verdict = new Verdict(new Labels(record.getId(), record.getChain(), record.getNetwork(), record.getRelay()),
                record.getTxId(), rejection, record.getLocks().stream().map(VerdictAvro::lock).toList(),
                record.getLocksTruncated(), record.getPolicy());
        SourceRecord source = record.getSource();
        return new PublishedVerdict(verdict,
                source == null ? null : new Source(source.getTopic(), source.getPartition(), source.getOffset()),
                record.getReceivedAt(), record.getJudgedAt(), SingleObject.optionalBytes(record.getTx()));
    }

    private static LockRecord lockRecord(LockReport lock) {
        List<KeyRecord> keys = lock.keys().stream()
                .map(key -> new KeyRecord(SingleObject.buffer(key.key()), key.scheme(),
                        SignerStatus.valueOf(key.status().label()), key.address()))
                .toList();
        return new LockRecord(lock.kind(), lock.inputs(), lock.required(), lock.threshold(), keys, lock.address(),
                lock.note());
    }

    private static LockReport lock(LockRecord lock) {
        List<KeyReport> keys = lock.getKeys().stream()
                .map(key -> new KeyReport(SingleObject.bytes(key.getKey()), key.getScheme(),
                        KeyStatus.valueOf(key.getStatus().name().toUpperCase(Locale.ROOT)), key.getAddress()))
                .toList();
        return new LockReport(lock.getKind(), lock.getInputs(), lock.getRequired(), lock.getThreshold(), keys,
                lock.getAddress(), lock.getNote());
    }
}
