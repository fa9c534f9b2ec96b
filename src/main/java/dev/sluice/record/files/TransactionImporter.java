package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.importer.Psbt;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.rules.Signed;
import dev.sluice.config.ChainNames;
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
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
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
                new Labels(null, chain == null || chain.isBlank() ? null : ChainNames.canonical(chain),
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
            if (bytes.startsWith(Psbt.MAGIC)) {
                var _ = Psbt.read(bytes);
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

    private static boolean decodes(String chain, Bytes bytes) {
        if (chain.equals(Oasis.NAME)) {
            try {
                var _ = Signed.envelope(bytes);
                return true;
            } catch (RejectedException _) {
                return false;
            }
        }
        return Outpoints.CHAINS.contains(chain)
                ? Outpoints.of(chain, bytes) != null
                : Identifier.ANY_CHAIN.txIdOf(Submission.of(chain, bytes, List.of())) != null;
    }

    /** A class of its own, so that only files of hex wait for it. */
    private static final class Identifier {
        static final BatchValidator ANY_CHAIN = new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                Crypto.reference(), 1);
    }

    private Received submission(ImportedTransaction given, String ifNoChain) {
        ImportedTransaction found = given.tx().startsWith(Psbt.MAGIC) ? psbt(given.tx()) : given;
        String chain = found.chain() != null ? found.chain() : chainOf(found.tx());
        if (chain == null) {
            throw new ImportException(ifNoChain);
        }
        return Submissions.of(new Labels(null, chain, null, null), defaults, found.tx(), found.spent());
    }

    private static ImportedTransaction psbt(Bytes bytes) {
        try {
            return Psbt.read(bytes);
        } catch (RejectedException e) {
            throw new ImportException("the PSBT is damaged: " + e.getMessage());
        }
    }

    private @Nullable String chainOf(Bytes tx) {
        // Any four bytes are a version, so a mark alone does not overrule the user.
        String given = defaults.chain();
        if (Envelopes.marks(tx) && (given == null || (decodes(Bsv.NAME, tx) && !decodes(given, tx)))) {
            return Bsv.NAME;
        }
        return triesChains
                ? Outpoints.CHAINS.stream().filter(chain -> decodes(chain, tx)).findFirst().orElse(defaults.chain())
                : defaults.chain();
    }

    private Unreadable unreadable(ImportException e) {
        return Unreadable.malformed(defaults, String.valueOf(e.getMessage()));
    }
}
