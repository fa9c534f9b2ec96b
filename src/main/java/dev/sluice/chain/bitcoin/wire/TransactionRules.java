package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The transaction rules that need no chain state, in the nodes' order. Follows {@code CheckTransaction} and the amount
 * checks of {@code CheckTxInputs}. Native codes are the nodes' reject reasons.
 */
public enum TransactionRules {
    BITCOIN(1_000_000),
    /** BSV as blocks allow it. */
    BSV_CONSENSUS(1_000_000_000),
    /** BSV as a node with the default policy relays it. */
    BSV_MEMPOOL(1_000_000_000),
    BSV_BEFORE_GENESIS(1_000_000);

    /** 21 million coins, in satoshis. */
    public static final long MAX_MONEY = 2_100_000_000_000_000L;

    private static final long BSV_RELAYED_BYTES = 10_000_000;

    private final long maxPlainSize;

    TransactionRules(long maxPlainSize) {
        this.maxPlainSize = maxPlainSize;
    }

    /** Checks a transaction that is to be relayed, so not a coinbase. Throws {@link RejectedException}. */
    public void check(Transaction tx) {
        if (this != BITCOIN && isCoinbase(tx)) {
            throw spendsNull(0, "bad-tx-coinbase");
        }
        checkAllowingCoinbase(tx);
        if (isCoinbase(tx)) {
            throw spendsNull(0, "coinbase");
        }
        if (this == BSV_MEMPOOL) {
            checkSize(tx, BSV_RELAYED_BYTES, "tx-size");
        }
    }

    /** Checks a transaction that may be the first of a block. Throws {@link RejectedException}. */
    public void checkAllowingCoinbase(Transaction tx) {
        if (tx.inputs().isEmpty()) {
            throw invalid("the transaction has no inputs", "bad-txns-vin-empty");
        }
        if (tx.outputs().isEmpty()) {
            throw invalid("the transaction has no outputs", "bad-txns-vout-empty");
        }
        checkSize(tx, maxPlainSize, "bad-txns-oversize");
        checkOutputValues(tx);
        if (isCoinbase(tx)) {
            checkCoinbaseScript(tx.inputs().getFirst().script());
            return;
        }
        if (this == BSV_CONSENSUS || this == BSV_MEMPOOL) {
            refusePayToScriptHash(tx);
        }
        checkOutPoints(tx);
    }

    /** Checks the spent values of a transaction that has passed {@link #check}. Throws {@link RejectedException}. */
    public static void checkAmounts(Transaction tx, List<Output> spent) {
        long in = 0;
        for (int i = 0; i < spent.size(); i++) {
            long value = spent.get(i).value();
            in += value;
            if (value < 0 || value > MAX_MONEY || in > MAX_MONEY) {
                throw invalidInput(i, "its spent value, " + value + " satoshis, is negative or takes the total over"
                        + " 21 million coins", "bad-txns-inputvalues-outofrange");
            }
        }
        long out = 0;
        for (Output output : tx.outputs()) {
            out += output.value();
        }
        if (out > in) {
            throw invalid("the outputs hold " + out + " satoshis, the inputs only " + in, "bad-txns-in-belowout");
        }
    }

    private static void checkSize(Transaction tx, long limit, String code) {
        if (tx.plainSize() > limit) {
            throw invalid("the transaction has " + tx.plainSize() + " bytes"
                    + (tx.hasWitness() ? " without witnesses" : "") + ", over the limit of " + limit, code);
        }
    }

    private static boolean isCoinbase(Transaction tx) {
        return tx.inputs().size() == 1 && tx.inputs().getFirst().outPoint().isNull();
    }

    private static void checkCoinbaseScript(Bytes script) {
        if (script.length() < 2 || script.length() > 100) {
            throw invalidInput(0, "is a coinbase whose script has " + script.length() + " bytes, not 2 to 100",
                    "bad-cb-length");
        }
    }

    private static void checkOutputValues(Transaction tx) {
        long total = 0;
        for (int i = 0; i < tx.outputs().size(); i++) {
            long value = tx.outputs().get(i).value();
            if (value < 0) {
                throw invalid("output " + i + " holds " + value + " satoshis, below zero", "bad-txns-vout-negative");
            }
            if (value > MAX_MONEY) {
                throw invalid("output " + i + " holds " + value + " satoshis, over 21 million coins",
                        "bad-txns-vout-toolarge");
            }
            total += value;
            if (total > MAX_MONEY) {
                throw invalid("outputs 0 to " + i + " hold " + total + " satoshis, over 21 million coins",
                        "bad-txns-txouttotal-toolarge");
            }
        }
    }

    /** BSV reports the first null outpoint. Bitcoin first checks all the inputs for a duplicate. */
    private void checkOutPoints(Transaction tx) {
        Map<OutPoint, Integer> seen = new HashMap<>();
        for (int i = 0; i < tx.inputs().size(); i++) {
            OutPoint outPoint = tx.inputs().get(i).outPoint();
            Integer earlier = seen.putIfAbsent(outPoint, i);
            if (earlier != null) {
                throw invalidInput(i, "spends the same output as input " + earlier, "bad-txns-inputs-duplicate");
            }
            if (this != BITCOIN && outPoint.isNull()) {
                break;
            }
        }
        Integer nullInput = seen.get(OutPoint.NULL);
        if (nullInput != null) {
            throw spendsNull(nullInput, "bad-txns-prevout-null");
        }
    }

    private static void refusePayToScriptHash(Transaction tx) {
        for (int i = 0; i < tx.outputs().size(); i++) {
            if (tx.outputs().get(i).isPayToScriptHash()) {
                throw invalid("output " + i + " pays to a script hash, which BSV forbids since Genesis",
                        "bad-txns-vout-p2sh");
            }
        }
    }

    private static RejectedException spendsNull(int input, String code) {
        return invalidInput(input, "spends the null outpoint, which only a block's coinbase may", code);
    }

    private static RejectedException invalid(String message, String code) {
        return new RejectedException(Rejection.of(Reason.INVALID_TRANSACTION, message).withNativeCode(code));
    }

    private static RejectedException invalidInput(int input, String message, String code) {
        return new RejectedException(
                Rejection.of(Reason.INVALID_TRANSACTION, message).atInput(input).withNativeCode(code));
    }
}
