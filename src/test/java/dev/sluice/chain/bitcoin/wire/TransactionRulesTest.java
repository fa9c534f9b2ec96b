package dev.sluice.chain.bitcoin.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each node has its own order of rules, which decides the native code. */
class TransactionRulesTest {
    private static final OutPoint COIN = new OutPoint(Bytes.fromHex("11".repeat(32)), 0);
    private static final Bytes SCRIPT_HASH = Bytes.fromHex("a914" + "22".repeat(20) + "87");

    @Test
    void bitcoinLooksForARepeatedInputBeforeANullOne() {
        assertThat(codes(paying(Bytes.EMPTY, OutPoint.NULL, COIN, COIN)))
                .containsExactly("bad-txns-inputs-duplicate", "bad-txns-prevout-null", "bad-txns-prevout-null");
        assertThat(codes(paying(Bytes.EMPTY, COIN, COIN, OutPoint.NULL))).containsOnly("bad-txns-inputs-duplicate");
        assertThat(codes(paying(Bytes.EMPTY, COIN, OutPoint.NULL))).containsOnly("bad-txns-prevout-null");
    }

    @Test
    void bsvRefusesACoinbaseBeforeItLooksAtItsScript() {
        assertThat(codes(paying(Bytes.EMPTY, OutPoint.NULL)))
                .containsExactly("bad-cb-length", "bad-tx-coinbase", "bad-tx-coinbase");
    }

    @Test
    void bsvRefusesAScriptHashBeforeItLooksAtTheInputs() {
        assertThat(codes(paying(SCRIPT_HASH, COIN, COIN)))
                .containsExactly("bad-txns-inputs-duplicate", "bad-txns-vout-p2sh", "bad-txns-vout-p2sh");
    }

    @Test
    void theSizeThatBsvRelaysIsAPolicyWithItsOwnCode() {
        Transaction largest = paying(Bytes.wrap(new byte[9_999_936]), COIN);
        Bytes longer = Bytes.wrap(new byte[9_999_937]);

        assertThat(largest.plainSize()).isEqualTo(10_000_000);
        assertThat(codes(largest)).containsExactly("bad-txns-oversize", "OK", "OK");
        assertThat(codes(paying(longer, COIN))).containsExactly("bad-txns-oversize", "OK", "tx-size");
    }

    private static Transaction paying(Bytes locking, OutPoint... spent) {
        return new Transaction(1, Stream.of(spent).map(each -> new Input(each, Bytes.EMPTY, 0)).toList(),
                List.of(new Output(1, locking)), 0);
    }

    private static Stream<String> codes(Transaction tx) {
        return Stream.of(TransactionRules.BITCOIN, TransactionRules.BSV_CONSENSUS, TransactionRules.BSV_MEMPOOL)
                .map(rules -> {
                    try {
                        rules.check(tx);
                        return "OK";
                    } catch (RejectedException e) {
                        return e.rejection().nativeCode();
                    }
                });
    }
}
