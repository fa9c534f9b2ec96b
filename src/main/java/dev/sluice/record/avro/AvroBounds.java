package dev.sluice.record.avro;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;

/** Walks a datum and keeps nothing, to show that it holds all that its lengths and counts claim. */
final class AvroBounds {
    private AvroBounds() {}

    /**
     * Each item of the schema's arrays must take at least a byte.
     *
     * @throws IOException if the datum is damaged
     */
    static void check(Schema schema, Decoder in) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    check(field.schema(), in);
                }
            }
            case ARRAY -> {
                for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
                    for (long i = 0; i < count; i++) {
                        check(schema.getElementType(), in);
                    }
                }
            }
            case UNION -> check(schema.getTypes().get(below(schema.getTypes().size(), "a branch", in)), in);
            case ENUM -> below(schema.getEnumSymbols().size(), "a symbol", in);
            case STRING, BYTES -> in.skipFixed(below(Integer.MAX_VALUE, "a length", in));
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case BOOLEAN -> in.readBoolean();
            case NULL -> in.readNull();
            default -> throw new IllegalStateException("no bounds are known for " + schema.getType());
        }
    }

    private static int below(int limit, String what, Decoder in) throws IOException {
        long number = in.readLong();
        if (number < 0 || number >= limit) {
            throw new IOException(what + " is out of range: " + number);
        }
        return (int) number;
    }
}
