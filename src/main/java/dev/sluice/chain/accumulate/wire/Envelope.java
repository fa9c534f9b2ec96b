package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Transactions and signatures, in the order of the node's {@code Envelope.Normalize}. They may be unrelated. */
public final class Envelope {
    private static final int SIGNATURES = 1;
    private static final int TRANSACTION_HASH = 2;
    private static final int TRANSACTIONS = 3;
    private static final int MESSAGES = 4;
    private static final int CONTENT = 2;
    private static final int TRANSACTION_ID = 3;

    private record Sent(@Nullable Fields signature, @Nullable Url transactionId) {
        @Nullable
        Signature whole() {
            return signature == null ? null : Signature.of(signature);
        }
    }

    private final Bytes namedHash;
    private final List<@Nullable Transaction> transactions = new ArrayList<>();
    private final List<Sent> signatures = new ArrayList<>();

    /** Throws {@link RejectedException} if the bytes don't decode. */
    public Envelope(Bytes bytes) {
        Fields fields = Decoder.decode(bytes, Schemas.ENVELOPE);
        namedHash = fields.bytes(TRANSACTION_HASH);
        for (Fields message : fields.all(MESSAGES, Fields.class)) {
            Fields content = message.nested(CONTENT);
            if (message.type() == Schemas.TRANSACTION_MESSAGE) {
                transactions.add(content == null ? null : Transaction.of(content));
            } else {
                signatures.add(new Sent(content, message.url(TRANSACTION_ID)));
            }
        }
        fields.all(TRANSACTIONS, Fields.class).forEach(each -> transactions.add(Transaction.of(each)));
        fields.all(SIGNATURES, Fields.class).forEach(each -> signatures.add(new Sent(each, null)));
    }

    public int signatureCount() {
        return signatures.size();
    }

    /** The first transaction's hash or, with no transaction, the one that the first signature names. */
    public @Nullable String txId() {
        Bytes hash = null;
        if (!transactions.isEmpty()) {
            Transaction first = transactions.getFirst();
            hash = first == null ? null : first.hash();
        } else if (!signatures.isEmpty()) {
            Signature first = signatures.getFirst().whole();
            hash = first == null ? null : namedTarget(signatures.getFirst(), first);
        }
        return hash == null || hash.length() != Digests.BYTES ? null : hash.toHex();
    }

    /** Pairs each signature with its transaction. Throws {@link RejectedException} if the envelope is invalid. */
    public List<SignedTransaction> signedTxs() {
        if (transactions.isEmpty() && signatures.isEmpty()) {
            throw invalid("the envelope holds no transaction and no signature");
        }
        if (!namedHash.isEmpty() && namedHash.length() != Digests.BYTES) {
            throw invalid("the envelope's transaction hash has " + namedHash.length() + " bytes, not 32");
        }
        Map<Bytes, Transaction> byHash = transactionsByHash();
        List<Signature> whole = wholeSignatures();
        Set<Bytes> unsigned = new LinkedHashSet<>(byHash.keySet());
        List<SignedTransaction> signedTxs = new ArrayList<>();
        for (Signature signature : whole) {
            int index = signedTxs.size();
            Bytes target = namedTarget(signatures.get(index), signature);
            if (target == null) {
                if (byHash.size() != 1) {
                    throw invalid("signature " + index + " does not say which transaction it signs");
                }
                target = byHash.keySet().iterator().next();
            }
            Transaction signed = byHash.get(target);
            signedTxs.add(SignedTransaction.of(index, signature, target,
                    signed == null || signed.isPlaceholder() ? null : signed));
            unsigned.remove(target);
        }
        if (!unsigned.isEmpty()) {
            throw new RejectedException(Reason.INSUFFICIENT_SIGNATURES,
                    "no signature is for transaction " + unsigned.iterator().next());
        }
        for (int i = 0; i < transactions.size(); i++) {
            Transaction each = transactions.get(i);
            if (each != null && each.flaw() != null) {
                throw invalid("transaction " + i + " " + each.flaw());
            }
        }
        return signedTxs;
    }

    private Map<Bytes, Transaction> transactionsByHash() {
        Map<Bytes, Transaction> byHash = new LinkedHashMap<>();
        for (int i = 0; i < transactions.size(); i++) {
            Transaction each = transactions.get(i);
            if (each == null) {
                throw invalid("transaction " + i + " has no body");
            }
            // A placeholder must not hide the transaction itself from the rules.
            byHash.merge(each.hash(), each, (earlier, later) -> earlier.isPlaceholder() ? later : earlier);
        }
        return byHash;
    }

    private List<Signature> wholeSignatures() {
        List<Signature> whole = new ArrayList<>();
        for (Sent sent : signatures) {
            Signature signature = sent.whole();
            if (signature == null) {
                throw new RejectedException(Reason.MALFORMED_WITNESS,
                        "signature " + whole.size() + " is empty, or lacks its signer or a delegator");
            }
            whole.add(signature);
        }
        return whole;
    }

    private @Nullable Bytes namedTarget(Sent sent, Signature signature) {
        if (sent.transactionId() != null) {
            return sent.transactionId().transactionHash();
        }
        if (!signature.transactionHash().isEmpty()) {
            return signature.transactionHash();
        }
        return namedHash.isEmpty() ? null : namedHash;
    }

    private static RejectedException invalid(String message) {
        return new RejectedException(Reason.INVALID_TRANSACTION, message);
    }
}
