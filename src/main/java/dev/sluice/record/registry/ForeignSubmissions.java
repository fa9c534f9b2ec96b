package dev.sluice.record.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.AvroBounds;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.spi.RejectedException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;
/**
 * Reads a submission that was written under another schema than Sluice's. Fields are matched by name, and others are
 * ignored. Unlike in Avro's own resolution, a null counts as the default: Connect and ksqlDB make every field optional.
 */
public final class ForeignSubmissions {
    private ForeignSubmissions() {}

    /** The submission in single-object encoding. Throws {@link RejectedException} if the datum does not hold one. */
    public static byte[] convert(Schema writer, Bytes datum) {
        byte[] bytes = datum.toArray();
        try {
            AvroBounds.checkWhole(writer, bytes, 0);
            GenericRecord record = new GenericDatumReader<GenericRecord>(writer, writer,
                    new GenericData().setFastReaderEnabled(false))
                    .read(null, DecoderFactory.get().binaryDecoder(bytes, null));
            List<?> entries = field(record, "spent", List.class, List.of());
            return SubmissionAvro.write(new Submission(text(record, "id"),
                    Objects.requireNonNullElse(text(record, "chain"), ""),
                    Objects.requireNonNullElse(text(record, "network"), ""), bytes(record, "tx"),
                    entries.stream().map(ForeignSubmissions::spent).toList(), text(record, "relay")));
        } catch (IOException | AvroRuntimeException | IllegalArgumentException | UnsupportedOperationException e) {
            throw new RejectedException(Reason.MALFORMED_RECORD, "the Avro submission is damaged: "
                    + (e instanceof EOFException ? "it is cut short" : e.getMessage()));
        }
    }

    private static SpentOutput spent(@Nullable Object entry) {
        if (entry == null) {
            return SpentOutput.MISSING;
        }
        if (!(entry instanceof GenericRecord output)) {
            throw new IllegalArgumentException("the entries of 'spent' must be records");
        }
        Object height = value(output, "height");
        if (height != null && !(height instanceof Long || height instanceof Integer)) {
            throw wrongType("height");
        }
        return new SpentOutput(bytes(output, "output"), bytes(output, "data"),
                height == null ? null : ((Number) height).longValue());
    }

    private static @Nullable String text(GenericRecord record, String name) {
        return switch (value(record, name)) {
            case null -> null;
            case CharSequence text -> text.toString();
            case GenericEnumSymbol<?> symbol -> symbol.toString();
            case ByteBuffer bytes -> UTF_8.decode(bytes).toString();
            default -> throw wrongType(name);
        };
    }

    private static Bytes bytes(GenericRecord record, String name) {
        ByteBuffer buffer = field(record, name, ByteBuffer.class, ByteBuffer.allocate(0));
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return Bytes.wrap(bytes);
    }

    private static <T> T field(GenericRecord record, String name, Class<T> type, T byDefault) {
        Object value = value(record, name);
        if (value != null && !type.isInstance(value)) {
            throw wrongType(name);
        }
        return value == null ? byDefault : type.cast(value);
    }

    private static @Nullable Object value(GenericRecord record, String name) {
        return record.hasField(name) ? record.get(name) : null;
    }

    private static IllegalArgumentException wrongType(String name) {
        return new IllegalArgumentException("'" + name + "' has another type than in submission.avsc");
    }
}
