package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.record.RefusalHeader;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.record.DefaultRecordBatch;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.MutableRecordBatch;
import org.apache.kafka.common.utils.BufferSupplier;
import org.apache.kafka.common.utils.ByteUtils;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds the records in a fetched batch whose headers would not fit the heap, and gives each a {@link RefusalHeader} in
 * their place. It also ends a fetch early, when batches that each would fit don't fit together. One object serves all
 * partitions of one fetch. The layout is Kafka's record batch of version 2.
 */
public final class OversizedHeaders {
    /** A batch with no more than this many is left alone. They take about 40 MB as objects. */
    static final int MAX_IN_BATCH = 250_000;
    /** In any other batch, a record with more than this many is refused. */
    public static final int MAX_IN_RECORD = 1_000;
    private static final int SMALLEST_HEADER_BYTES = 2;
    private static final int ATTRIBUTES_OFFSET = DefaultRecordBatch.CRC_OFFSET + Integer.BYTES;
    private static final int COMPRESSION_BITS = 7;

    /** A batch's headers, and those of them in records with more than {@link #MAX_IN_RECORD}. */
    private record Count(long all, long inLargeRecords) {}

    /** Smaller records need no such bound, since a poll returns only so many. */
    private long roomForLargeRecords = MAX_IN_BATCH;

    /** Returns the same object unless a batch had to change, or is left for the next fetch. */
    public MemoryRecords strip(MemoryRecords records) {
        ByteBuffer source = records.buffer().slice();
        ByteArrayOutputStream changed = null;
        int start = 0;
        try {
            for (MutableRecordBatch each : records.batches()) {
                Count count = count(each);
                if (count.all() > MAX_IN_BATCH && each instanceof DefaultRecordBatch batch && batch.isValid()) {
                    if (changed == null) {
                        changed = new ByteArrayOutputStream();
                        changed.writeBytes(Utils.toArray(source.slice(0, start)));
                    }
                    changed.writeBytes(rewrite(batch, source.slice(start, DefaultRecordBatch.RECORD_BATCH_OVERHEAD)));
                } else if (count.all() <= MAX_IN_BATCH && count.inLargeRecords() > roomForLargeRecords) {
                    return MemoryRecords.readableRecords(
                            changed == null ? source.slice(0, start) : ByteBuffer.wrap(changed.toByteArray()));
                } else {
                    roomForLargeRecords -= Math.min(roomForLargeRecords, count.inLargeRecords());
                    if (changed != null) {
                        changed.writeBytes(Utils.toArray(source.slice(start, each.sizeInBytes())));
                    }
                }
                start += each.sizeInBytes();
            }
        } catch (IOException | KafkaException | IllegalArgumentException _) {
            // The consumer reports a damaged batch itself, once it has got that far.
        }
        return changed == null || changed.size() == 0
                ? records
                : MemoryRecords.readableRecords(ByteBuffer.wrap(changed.toByteArray()));
    }

    private static Count count(MutableRecordBatch any) throws IOException {
        // A damaged batch is not handed to a decompressor, which can fail in any way.
        if (!(any instanceof DefaultRecordBatch batch) || (batch.isCompressed()
                ? !batch.isValid()
                : batch.sizeInBytes() <= MAX_IN_RECORD * SMALLEST_HEADER_BYTES)) {
            return new Count(0, 0);
        }
        long all = 0;
        long inLargeRecords = 0;
        try (InputStream in = batch.recordInputStream(BufferSupplier.NO_CACHING)) {
            for (int left = Objects.requireNonNull(batch.countOrNull()); left > 0; left--) {
                int size = ByteUtils.readVarint(in);
                int read = copyUpToHeaders(in, OutputStream.nullOutputStream());
                int count = ByteUtils.readVarint(in);
                in.skipNBytes(size - read - ByteUtils.sizeOfVarint(count));
                all += Math.max(0, count);
                inLargeRecords += count > MAX_IN_RECORD ? count : 0;
            }
        }
        return new Count(all, inLargeRecords);
    }

    /** The batch again, uncompressed. */
    private static byte[] rewrite(DefaultRecordBatch batch, ByteBuffer header) throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(Utils.toArray(header));
        try (InputStream in = batch.recordInputStream(BufferSupplier.NO_CACHING)) {
            for (int left = Objects.requireNonNull(batch.countOrNull()); left > 0; left--) {
                writeSized(rewriteRecord(in), bytes);
            }
        }
        ByteBuffer whole = ByteBuffer.wrap(bytes.toByteArray());
        whole.putInt(Long.BYTES, whole.limit() - Long.BYTES - Integer.BYTES)
                .putShort(ATTRIBUTES_OFFSET, (short) (whole.getShort(ATTRIBUTES_OFFSET) & ~COMPRESSION_BITS));
        var crc = new CRC32C();
        crc.update(whole.slice(ATTRIBUTES_OFFSET, whole.limit() - ATTRIBUTES_OFFSET));
        return whole.putInt(DefaultRecordBatch.CRC_OFFSET, (int) crc.getValue()).array();
    }

    private static byte[] rewriteRecord(InputStream in) throws IOException {
        var record = new ByteArrayOutputStream();
        int size = ByteUtils.readVarint(in);
        int read = copyUpToHeaders(in, record);
        int count = ByteUtils.readVarint(in);
        int rest = size - read - ByteUtils.sizeOfVarint(count);
        if (count <= MAX_IN_RECORD) {
            ByteUtils.writeVarint(count, new DataOutputStream(record));
            record.writeBytes(in.readNBytes(rest));
        } else {
            in.skipNBytes(rest);
            ByteUtils.writeVarint(1, new DataOutputStream(record));
            writeSized(RefusalHeader.NAME.getBytes(UTF_8), record);
            writeSized(RefusalHeader.value(Rejection.of(Reason.LIMIT_EXCEEDED,
                    "the record has " + count + " headers, the limit is " + MAX_IN_RECORD)), record);
        }
        return record.toByteArray();
    }

    /** Copies the attributes, the deltas of timestamp and offset, the key and the value. Returns their size. */
    private static int copyUpToHeaders(InputStream in, OutputStream out) throws IOException {
        out.write(in.read());
        int size = 1;
        for (int delta = 0; delta < 2; delta++) {
            for (int part = 0x80; (part & 0x80) != 0; size++) {
                part = in.read();
                if (part < 0) {
                    throw new EOFException();
                }
                out.write(part);
            }
        }
        for (int field = 0; field < 2; field++) {
            int length = ByteUtils.readVarint(in);
            ByteUtils.writeVarint(length, new DataOutputStream(out));
            if (out instanceof ByteArrayOutputStream) {
                out.write(in.readNBytes(Math.max(0, length)));
            } else {
                in.skipNBytes(length);
            }
            size += ByteUtils.sizeOfVarint(length) + Math.max(0, length);
        }
        return size;
    }

    private static void writeSized(byte[] bytes, OutputStream out) throws IOException {
        ByteUtils.writeVarint(bytes.length, new DataOutputStream(out));
        out.write(bytes);
    }
}
