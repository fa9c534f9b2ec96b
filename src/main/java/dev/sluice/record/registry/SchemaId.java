package dev.sluice.record.registry;

import dev.sluice.core.Bytes;
import dev.sluice.record.avro.SingleObject;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
/** A registry's name for a schema: a number, or on newer servers a GUID. */
public record SchemaId(int number, @Nullable UUID guid) {
    public static final String VALUE_HEADER = "__value_schema_id";
    public static final String KEY_HEADER = "__key_schema_id";
    private static final int GUID_HEADER_BYTES = 17;

    /** From the version byte 0 and four bytes. Null if the bytes don't start so. */
    static @Nullable SchemaId ofPrefix(Bytes bytes) {
        return SingleObject.hasRegistryPrefix(bytes) ? new SchemaId(bytes.slice(1).asBuffer().getInt(), null) : null;
    }

    /** From a header, which holds the version byte 1 and a GUID, or else a prefix. */
    static @Nullable SchemaId ofHeader(Bytes bytes) {
        if (bytes.length() != GUID_HEADER_BYTES || bytes.at(0) != 1) {
            return bytes.length() == SingleObject.REGISTRY_PREFIX_BYTES ? ofPrefix(bytes) : null;
        }
        ByteBuffer guid = bytes.slice(1).asBuffer();
        return new SchemaId(0, new UUID(guid.getLong(), guid.getLong()));
    }

    @Override
    public String toString() {
        return guid == null ? Integer.toString(number) : guid.toString();
    }
}
