package dev.sluice.record.avro;

import dev.sluice.record.Submissions;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
/** Walks a datum and keeps nothing, to show that it holds all that its lengths and counts claim. */
public final class AvroBounds {
    private static final int MAX_DEPTH = 64;
    /** A null or an empty record takes no bytes, so under a sender's schema the bytes alone don't bound the work. */
    private static final int MAX_VALUES = 8 * Submissions.MAX_SPENT;

    private final Decoder in;
    private int values;

    private AvroBounds(Decoder in) {
        this.in = in;
    }

    /** Throws {@link IOException} if the datum is damaged. */
    static void check(Schema schema, Decoder in) throws IOException {
        new AvroBounds(in).walk(schema, 0);
    }

    /** The same for a datum from the offset on, which must end where the bytes do. */
    public static void checkWhole(Schema schema, byte[] bytes, int offset) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        check(schema, in);
        if (!in.isEnd()) {
            throw new IOException("bytes follow its end");
        }
    }

    private void walk(Schema schema, int depth) throws IOException {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new IOException("it is nested too deeply, or holds too many values");
        }
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    walk(field.schema(), depth + 1);
                }
            }
            case ARRAY -> {
                for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
                    for (long i = 0; i < count; i++) {
                        walk(schema.getElementType(), depth + 1);
                    }
                }
            }
            case MAP -> {
                for (long count = in.readMapStart(); count != 0; count = in.mapNext()) {
                    for (long i = 0; i < count; i++) {
                        skipSized();
                        walk(schema.getValueType(), depth + 1);
                    }
                }
            }
            case UNION -> walk(schema.getTypes().get(below(schema.getTypes().size(), "a branch")), depth + 1);
            case ENUM -> below(schema.getEnumSymbols().size(), "a symbol");
            case STRING, BYTES -> skipSized();
            case FIXED -> in.skipFixed(schema.getFixedSize());
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            case BOOLEAN -> in.readBoolean();
            case NULL -> in.readNull();
        }
    }

    private void skipSized() throws IOException {
        in.skipFixed(below(Integer.MAX_VALUE, "a length"));
    }

    private int below(int limit, String what) throws IOException {
        long number = in.readLong();
        if (number < 0 || number >= limit) {
            throw new IOException(what + " is out of range: " + number);
        }
        return (int) number;
    }
}
