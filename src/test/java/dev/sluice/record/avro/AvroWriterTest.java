package dev.sluice.record.avro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.avro.VerdictRecord;
import dev.sluice.avro.stored.StoredClaimant;
import dev.sluice.avro.stored.StoredClaims;
import dev.sluice.avro.stored.StoredRawRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.Claimant;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.spi.Claims;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is written field by field must be, byte for byte, what Avro's own writer makes of the schema. */
class AvroWriterTest {
    private static final int SAMPLES = 500;

    private final Random random = new Random(1);

    @Test
    void verdicts() {
        var avro = new SingleObject<>(VerdictRecord::new);
        for (int i = 0; i < SAMPLES; i++) {
            var labels = new Labels(maybe(text()), maybe(text()), maybe(text()), maybe(text()));
            var rejection = new Rejection(oneOf(Reason.values()), text(), maybe(random.nextInt()), maybe(text()));
            var answer = new PublishedVerdict(
                    new Verdict(labels, maybe(text()), maybe(rejection), some(this::lock), random.nextBoolean(),
                            text()),
                    maybe(source()), maybe(time()), maybe(time()), maybe(bytes()));

            assertThat(VerdictAvro.write(answer)).isEqualTo(avro.encode(VerdictAvro.toRecord(answer)));
        }
    }

    @Test
    void rawRecords() {
        var avro = new SingleObject<>(StoredRawRecord::new);
        for (int i = 0; i < SAMPLES; i++) {
            var raw = new RawRecord(source(), number(), maybe(bytes()),
                    some(() -> new RawRecord.Header(text(), maybe(bytes()))), maybe(bytes()));

            assertThat(RawRecordAvro.write(raw)).isEqualTo(avro.encode(RawRecordAvro.toRecord(raw)));
        }
    }

    @Test
    void claims() {
        var avro = new SingleObject<>(StoredClaims::new);
        for (int i = 0; i < SAMPLES; i++) {
            var batch = new ClaimsBatch(time(), some(() -> new Claimant(text(), text(), text(),
                    new Claims(oneOf(Claims.Kind.values()), some(this::text)))));

            assertThat(batch.write()).isEqualTo(avro.encode(new StoredClaims(batch.acceptedAt(),
                    batch.claimants().stream().map(each -> new StoredClaimant(each.chain(), each.network(), each.txId(),
                            each.claims().kind().label(), each.claims().names())).toList())));
        }
    }

    private LockReport lock() {
        return new LockReport(text(), some(random::nextInt), random.nextInt(), random.nextInt(),
                some(() -> new KeyReport(bytes(), text(), oneOf(KeyStatus.values()), maybe(text()))), maybe(text()),
                maybe(text()));
    }

    private Source source() {
        return new Source(text(), random.nextInt(), number());
    }

    private Instant time() {
        return Instant.ofEpochMilli(number());
    }

    private long number() {
        return random.nextLong() >> random.nextInt(Long.SIZE);
    }

    private String text() {
        return oneOf(new String[]{"a", "é", "😀", "\ud800"}).repeat(random.nextInt(1 << random.nextInt(9)));
    }

    private Bytes bytes() {
        byte[] bytes = new byte[1 + random.nextInt(1 << random.nextInt(12))];
        random.nextBytes(bytes);
        return Bytes.wrap(bytes).slice(1);
    }

    private <T> T maybe(T value) {
        return random.nextBoolean() ? value : null;
    }

    private <T> T oneOf(T[] values) {
        return values[random.nextInt(values.length)];
    }

    private <T> List<T> some(Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(4)).toList();
    }
}
