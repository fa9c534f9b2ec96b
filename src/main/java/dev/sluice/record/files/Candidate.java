package dev.sluice.record.files;

import dev.sluice.core.Received;
import dev.sluice.spi.ImportedTransaction;
import org.jspecify.annotations.Nullable;

/** What one entry of a file holds, before missing spent outputs are filled in and signatures are put in place. */
record Candidate(Received received, ImportedTransaction.@Nullable Assembler assembler) {
    static Candidate of(Received received) {
        return new Candidate(received, null);
    }
}
