package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A transaction as a file gave it.
 *
 * @param chain null if the format does not tell
 * @param assembler present if the file keeps the signatures apart from the transaction
 */
public record ImportedTransaction(@Nullable String chain, Bytes tx, List<SpentOutput> spent,
        @Nullable Assembler assembler) {

    /** Puts signatures into the inputs. That depends on the spent outputs, which may come from outside the file. */
    @FunctionalInterface
    public interface Assembler {
        /** Throws {@link ImportException} if the signatures can't be placed. Some outputs may still be missing. */
        Assembled assemble(List<SpentOutput> spent);
    }

    /**
     * A transaction with its signatures in place, and what only its file knows of them.
     *
     * @param unsignedInputs those for which the file has no signature
     * @param signers for each input that was assembled, the keys that its signatures are filed under
     * @param namedKeys other public keys that the file names, such as taproot's internal keys
     */
    public record Assembled(Bytes tx, Set<Integer> unsignedInputs, Map<Integer, Set<Bytes>> signers,
            List<Bytes> namedKeys) {}

    public ImportedTransaction(@Nullable String chain, Bytes tx, List<SpentOutput> spent) {
        this(chain, tx, spent, null);
    }

    public static ImportedTransaction bare(@Nullable String chain, Bytes tx) {
        return new ImportedTransaction(chain, tx, List.of());
    }

    /** Takes the given chain unless it has one already. */
    public ImportedTransaction orOnChain(@Nullable String other) {
        return chain != null ? this : new ImportedTransaction(other, tx, spent, assembler);
    }
}
