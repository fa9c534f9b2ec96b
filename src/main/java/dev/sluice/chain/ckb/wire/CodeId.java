package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import java.util.Map;

/** The code that a script runs. It is written as the code hash, a colon, and the hash type's name. */
public record CodeId(Bytes codeHash, int hashType) {
    private static final int TYPE = 1;
    private static final int DATA2 = 4;
    private static final Map<Integer, String> HASH_TYPES = Map.of(0, "data", TYPE, "type", 2, "data1", DATA2, "data2");

    public static CodeId parse(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length == 2 && parts[0].matches("(0[xX])?\\p{XDigit}{64}")) {
            for (Map.Entry<Integer, String> hashType : HASH_TYPES.entrySet()) {
                if (hashType.getValue().equalsIgnoreCase(parts[1])) {
                    return new CodeId(Bytes.fromHex(parts[0]), hashType.getKey());
                }
            }
        }
        throw new IllegalArgumentException(
                "expected a code hash of 64 hex digits, a colon, and data, type, data1 or data2");
    }

    /** Even hash types above 4 decode, but select VM versions that don't exist yet. */
    public boolean isUsable() {
        return HASH_TYPES.containsKey(hashType);
    }

    /** Child processes came with VM 2, and {@code data} and {@code data1} select older versions. */
    public boolean canSpawn() {
        return hashType == TYPE || hashType == DATA2;
    }

    String hashTypeName() {
        return HASH_TYPES.getOrDefault(hashType, "data" + hashType / 2);
    }

    @Override
    public String toString() {
        return codeHash + ":" + hashTypeName();
    }
}
