package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import java.util.Optional;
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

    public boolean isCoinbase() {
        return spends.size() == 1 && parentOf(spends.getFirst()).matches("0+");
    }

    /** The output that the outpoint names, if there is one. As a copy, it does not keep the transaction in memory. */
    public Optional<SpentOutput> copyOfOutput(String outpoint) {
        long index = indexOf(outpoint);
        return index < outputs.size() ? Optional.of(copyOf(outputs.get((int) index))) : Optional.empty();
    }

    public static SpentOutput copyOf(SpentOutput output) {
        return new SpentOutput(Bytes.wrap(output.output().toArray()),
                output.data().isEmpty() ? Bytes.EMPTY : Bytes.wrap(output.data().toArray()), output.height());
    }

    /** The id of the transaction that an outpoint names. */
    public static String parentOf(String outpoint) {
        return outpoint.substring(0, outpoint.indexOf(':'));
    }

    public static long indexOf(String outpoint) {
        return Long.parseLong(outpoint.substring(outpoint.indexOf(':') + 1));
    }
}
