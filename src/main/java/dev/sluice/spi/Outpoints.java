package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What links a transaction to its parents and its children.
 *
 * @param id computed from the transaction's bytes
 * @param spends for each input, {@code id:index}
 */
public record Outpoints(String id, List<String> spends, List<SpentOutput> outputs) {
    @FunctionalInterface
    public interface Reader {
        /** Throws {@link RejectedException} or {@link IllegalArgumentException} if the bytes do not decode. */
        Outpoints read(Bytes tx);
    }

    /** Null if the bytes do not decode, or the chain has no outputs. */
    public static @Nullable Outpoints of(Chain chain, Bytes tx) {
        try {
            return chain.outpoints().map(reader -> reader.read(tx)).orElse(null);
        } catch (RejectedException | IllegalArgumentException _) {
            return null;
        }
    }

    /** The id of the transaction that an outpoint names. */
    public static String parentOf(String outpoint) {
        return outpoint.substring(0, outpoint.indexOf(':'));
    }

    public static long indexOf(String outpoint) {
        return Long.parseLong(outpoint.substring(outpoint.indexOf(':') + 1));
    }
}
