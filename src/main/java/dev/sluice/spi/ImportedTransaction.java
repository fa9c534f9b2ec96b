package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction read from a file. {@code chain} is null if the file's format does not say. */
public record ImportedTransaction(@Nullable String chain, Bytes tx, List<SpentOutput> spent) {
    public static ImportedTransaction bare(@Nullable String chain, Bytes tx) {
        return new ImportedTransaction(chain, tx, List.of());
    }
}
