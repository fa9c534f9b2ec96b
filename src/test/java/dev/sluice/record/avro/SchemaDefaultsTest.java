package dev.sluice.record.avro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Schemas;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class SchemaDefaultsTest {
    /** So that a reader can take data from before a field, or from after a symbol. */
    @Test
    void everyFieldAndEnumOfAStoredRecordHasADefault() throws IOException {
        var schemas = Schemas.in(Path.of("schemas"));
        // A transaction has one encoding, which is signed, and is never read by another schema.
        schemas.remove("generic.avsc");

        assertThat(schemas.values()).hasSizeGreaterThan(5).flatMap(schema -> withoutDefault(schema).toList()).isEmpty();
    }

    private static Stream<String> withoutDefault(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().flatMap(field -> Stream.concat(withoutDefault(field.schema()),
                    Stream.of(schema.getName() + "." + field.name()).filter(_ -> !field.hasDefaultValue())));
            case ENUM -> Stream.of(schema.getName()).filter(_ -> schema.getEnumDefault() == null);
            case UNION -> schema.getTypes().stream().flatMap(SchemaDefaultsTest::withoutDefault);
            case ARRAY -> withoutDefault(schema.getElementType());
            case MAP -> withoutDefault(schema.getValueType());
            default -> Stream.empty();
        };
    }
}
