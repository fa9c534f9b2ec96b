package dev.sluice.format.forms;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction as a form gave it. {@code chain} is null if the form does not tell. */
record Found(@Nullable String chain, Bytes tx, List<SpentOutput> spent) {
    static Found bare(@Nullable String chain, Bytes tx) {
        return new Found(chain, tx, List.of());
    }
}
