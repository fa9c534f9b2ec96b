package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.crypto.Crypto;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.record.Submissions;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a submission of one piece of a file, in whichever form it is. Thread-safe, and bad input never throws. */
public final class TransactionImporter {
    private final Labels defaults;
    private final boolean triesChains;

    private TransactionImporter(Labels defaults, boolean triesChains) {
        this.defaults = defaults;
        this.triesChains = triesChains;
    }

    /** The chain and the network hold for what does not name its own. */
    public static TransactionImporter of(@Nullable String chain, @Nullable String network) {
        return new TransactionImporter(Labels.NONE, false).with(new Labels(null, chain, network, null));
    }

    /** A parent counts only if its id is the one spent, so here it is safe to try each chain on bare bytes. */
    public TransactionImporter forParents() {
        return new TransactionImporter(defaults, true);
    }

    /** For a part of a file that has labels of its own, such as a table's row or a Kafka record. */
    TransactionImporter with(Labels own) {
        Labels labels = Submissions.merged(own, defaults);
        return new TransactionImporter(new Labels(labels.id(),
                labels.chain() == null ? null : Chains.canonicalName(labels.chain()), labels.network(), labels.relay()),
                triesChains);
    }

    TransactionImporter onChain(@Nullable String chain) {
        return with(new Labels(null, chain, null, null));
    }

    Labels defaults() {
        return defaults;
    }

    Unreadable fault(@Nullable String cause) {
        return Unreadable.malformed(defaults, String.valueOf(cause));
    }

    /** A JSON object that is most likely a submission, and in any case no more than one transaction. */
    Candidate json(Bytes text) {
        Received own = SubmissionJson.read(text, defaults);
        if (own instanceof Submission) {
            return Candidate.of(own);
        }
        try {
            ImportedTransaction found = JsonImporter.read(JsonValue.parse(text), defaults.chain());
            return found == null ? Candidate.of(own) : imported(found, JsonReader.NEEDS_CHAIN);
        } catch (ImportException e) {
            return Candidate.of(fault(e.getMessage()));
        } catch (IOException _) {
            return Candidate.of(own);
        }
    }

    /** {@code ifNoChain} is the cause to give if neither the bytes nor the user name the chain. */
    Candidate imported(ImportedTransaction given, String ifNoChain) {
        ImportedTransaction found;
        try {
            found = Objects.requireNonNullElse(fromContainer(given.tx()), given);
        } catch (RejectedException | ImportException e) {
            return Candidate.of(fault(e.getMessage()));
        }
        String chain = found.chain() != null ? found.chain() : chainOf(found.tx());
        if (chain == null) {
            return Candidate.of(fault(ifNoChain));
        }
        return new Candidate(Submissions.of(new Labels(null, chain, null, null), defaults, found.tx(), found.spent()),
                found.assembler());
    }

    /** Whether the bytes are one transaction from end to end. */
    boolean isOneTransaction(Bytes bytes) {
        try {
            if (fromContainer(bytes) != null) {
                return true;
            }
            String chain = chainOf(bytes);
            int length = Chains.named(chain).map(known -> known.importer().lengthOfFirst(bytes)).orElse(0);
            return length > 0 ? length == bytes.length() : chain != null && decodes(chain, bytes);
        } catch (ImportException _) {
            return true;
        } catch (IllegalArgumentException | RejectedException _) {
            return false;
        }
    }

    /** The importer of the chain that bare bytes are taken for. */
    Importer importerFor(Bytes bytes) {
        return Chains.named(chainOf(bytes)).map(Chain::importer).orElse(Importer.NONE);
    }

    /** Whether the chain's validator would take the bytes for a transaction, perhaps by ignoring their end. */
    boolean startsWithTransaction(Bytes bytes) {
        String chain = chainOf(bytes);
        return chain != null && decodes(chain, bytes);
    }

    private static boolean decodes(String name, Bytes bytes) {
        return Chains.named(name).filter(chain -> chain.outpoints().isPresent()
                ? Outpoints.of(chain, bytes) != null
                : chain.importer().lengthOfFirst(bytes) > 0
                        || Identifier.ANY_CHAIN.txIdOf(Submission.of(name, bytes, List.of())) != null)
                .isPresent();
    }

    /** A class of its own, so that only files of hex wait for it. */
    private static final class Identifier {
        static final BatchValidator ANY_CHAIN = new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                Crypto.reference(), 1);
    }

    private static @Nullable ImportedTransaction fromContainer(Bytes bytes) {
        return Chains.ALL.stream().map(chain -> chain.importer().fromContainer(bytes)).filter(Objects::nonNull)
                .findFirst().orElse(null);
    }

    private @Nullable String chainOf(Bytes tx) {
        String given = defaults.chain();
        for (Chain chain : Chains.ALL) {
            // A marker can also be the start of another chain's transaction, so it alone does not overrule the user.
            if (chain.importer().hasMarker(tx)
                    && (given == null || (decodes(chain.name(), tx) && !decodes(given, tx)))) {
                return chain.name();
            }
        }
        return Chains.ALL.stream().filter(chain -> triesChains && Outpoints.of(chain, tx) != null).map(Chain::name)
                .findFirst().orElse(given);
    }
}
