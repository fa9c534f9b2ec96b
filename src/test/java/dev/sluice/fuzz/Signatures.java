package dev.sluice.fuzz;

import dev.sluice.chain.accumulate.rules.LooseDer;
import dev.sluice.chain.bitcoin.interpreter.ScriptVerifier;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;

/** The three readers of DER: Bitcoin's strict and lax ones, and Accumulate's. */
final class Signatures {
    private static final List<Output> OUTPUTS = List.of(new Output(1, Bytes.EMPTY));
    private static final Transaction TX = new Transaction(1, List.of(new Input(OutPoint.NULL, Bytes.EMPTY, 0)), OUTPUTS,
            0);
    private static final Bytes KEY = Bytes.fromHex("02" + "11".repeat(32));

    private Signatures() {}

    static Stream<byte[]> seeds() {
        return Stream.of("300602010102010101", "30810802810101028101010101",
                "3045022100" + "81".repeat(32) + "0220" + "11".repeat(32) + "01")
                .map(hex -> Bytes.fromHex(hex).toArray());
    }

    static void check(byte[] input) {
        Bytes signature = Bytes.wrap(input);
        if (Der.isStrict(signature)) {
            try {
                // Bouncy Castle refuses all but the one encoding.
                StandardDSAEncoding.INSTANCE.decode(null, signature.slice(0, input.length - 1).toArray());
            } catch (IOException e) {
                throw new AssertionError("strict, but not DER", e);
            }
        }
        new ScriptVerifier(TX, OUTPUTS, Stubs.CURVE, CostLimits.DEFAULT).signatureFits(0, RuleSet.BITCOIN_CONSENSUS,
                SigVersion.BASE, Bytes.EMPTY, signature, KEY);
        try {
            LooseDer.read(signature);
        } catch (RejectedException _) {
            // As declared.
        }
    }
}
