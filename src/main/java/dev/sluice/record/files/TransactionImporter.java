package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.crypto.Crypto;
import dev.sluice.json.ByteText;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.record.Submissions;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ImportedTransaction;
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
        return new TransactionImporter(
                new Labels(null, chain == null || chain.isBlank() ? null : Chains.canonicalName(chain),
                        network, null),
                false);
    }

    /** A parent counts only if its id is the one spent, so here it is safe to try each chain on bare bytes. */
    public TransactionImporter forParents() {
        return new TransactionImporter(defaults, true);
    }

    /** A JSON object or string. */
    public Received json(Bytes text) {
        Received own = SubmissionJson.read(text, defaults);
        if (own instanceof Submission) {
            return own;
        }
        try {
            ImportedTransaction found = JsonImporter.read(JsonValue.parse(text), defaults.chain());
            return found == null ? own : submission(found, "the JSON does not tell its chain; name it (--chain)");
        } catch (ImportException e) {
            return unreadable(e);
        } catch (IOException _) {
            return own;
        }
    }

    /** Hex or base64. */
    public Received digits(String text) {
        try {
            return binary(ByteText.decode(text));
        } catch (IllegalArgumentException e) {
            return Unreadable.malformed(defaults, "the text " + e.getMessage());
        }
    }

    public Received binary(Bytes bytes) {
        try {
            return submission(ImportedTransaction.bare(null, bytes),
                    "not JSON, and a bare transaction needs its chain named (--chain)");
        } catch (ImportException e) {
            return unreadable(e);
        }
    }

    /** Whether the hex or base64 is one transaction from end to end. No part of a longer one is. */
    public boolean isWhole(String text) {
        try {
            Bytes bytes = ByteText.decode(text);
            if (fromContainer(bytes) != null) {
                return true;
            }
            String chain = chainOf(bytes);
            return chain != null && decodes(chain, bytes);
        } catch (ImportException _) {
            return true;
        } catch (IllegalArgumentException | RejectedException _) {
            return false;
        }
    }

    private static boolean decodes(String name, Bytes bytes) {
        return Chains.named(name).filter(chain -> chain.outpoints().isPresent()
                ? Outpoints.of(chain, bytes) != null
                : chain.importer().isComplete(bytes)
                        || Identifier.ANY_CHAIN.txIdOf(Submission.of(name, bytes, List.of())) != null)
                .isPresent();
    }

    /** A class of its own, so that only files of hex wait for it. */
    private static final class Identifier {
        static final BatchValidator ANY_CHAIN = new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                Crypto.reference(), 1);
    }

    private Received submission(ImportedTransaction given, String ifNoChain) {
        ImportedTransaction found;
        try {
            found = Objects.requireNonNullElse(fromContainer(given.tx()), given);
        } catch (RejectedException e) {
            throw new ImportException(e.rejection().message());
        }
        String chain = found.chain() != null ? found.chain() : chainOf(found.tx());
        if (chain == null) {
            throw new ImportException(ifNoChain);
        }
        return Submissions.of(new Labels(null, chain, null, null), defaults, found.tx(), found.spent());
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

    private Unreadable unreadable(ImportException e) {
        return Unreadable.malformed(defaults, String.valueOf(e.getMessage()));
    }
}
