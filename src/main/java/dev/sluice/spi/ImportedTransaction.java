package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction as a form gave it. {@code chain} is null if the form does not tell. */
public record ImportedTransaction(@Nullable String chain, Bytes tx, List<SpentOutput> spent) {
    public static ImportedTransaction bare(@Nullable String chain, Bytes tx) {
        return new ImportedTransaction(chain, tx, List.of());
    }
}
