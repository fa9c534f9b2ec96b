package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.testing.Cases;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
    /** The loosest rules there are: the chain itself would stop none of these scripts. */
    private static final RuleSet UNLIMITED = RuleSet.bsvConsensus(Era.CHRONICLE, 2);
    private static final String KEY = " 0x2102" + Scripts.GENERATOR.toHex() + " ";
    /** Well formed and wrong, less its hash type. */
    private static final String SIGNATURE = " 0x093006020101020101";
    private static final String CHECK = SIGNATURE + "41" + KEY + "CHECKSIG DROP ";
    private static final long MEGABYTE = 1_000_000;

    @Test
    void theCostIsTheSameEachTimeAndIsExactlyTheLeastLimitThatPasses() {
        Spending spending = spending(Scripts.bsv(CHECK + CHECK + "7 1000 NUM2BIN HASH160"));
        ScriptVerifier first = verifier(spending, CostLimits.DEFAULT);
        assertThat(first.verify(0, UNLIMITED).failure()).isNull();
        CostLimits cost = first.cost();

        assertThat(cost.signatureChecks()).isEqualTo(2);
        assertThat(outcomeWithLess(spending, cost, 0, 0, 0, 0)).isEqualTo("OK");
        assertThat(outcomeWithLess(spending, cost, 1, 0, 0, 0)).isEqualTo("BUDGET_SIGNATURE_CHECKS");
        assertThat(outcomeWithLess(spending, cost, 0, 1, 0, 0)).isEqualTo("BUDGET_HASHED_BYTES");
        assertThat(outcomeWithLess(spending, cost, 0, 0, 1, 0)).isEqualTo("BUDGET_STEPS");
        assertThat(outcomeWithLess(spending, cost, 0, 0, 0, 1)).isEqualTo("BUDGET_MEMORY");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 2000000000 NUM2BIN", "0 11000000 NUM2BIN", "1 200000000 LSHIFTNUM",
            "0 4000000 NUM2BIN DUP CAT", "0 6000000 NUM2BIN INVERT", "0 6000000 NUM2BIN 1 LSHIFT",
            "0 6000000 NUM2BIN 1 SPLIT", "0 4000000 NUM2BIN DUP XOR", "0 4000000 NUM2BIN 1ADD"})
    void memoryIsRefusedBeforeItIsAllocated(String script) {
        ScriptVerifier verifier = verifier(spending(Scripts.bsv(script)),
                new CostLimits(0, 0, Long.MAX_VALUE, 10 * MEGABYTE));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        String outcome = Scripts.outcome(verifier, 1, UNLIMITED);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10 * MEGABYTE);
        assertThat(outcome).isEqualTo("BUDGET_MEMORY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1                                               | DUP CAT            | 40      | BUDGET_MEMORY
            1                                               | DEPTH              | 1600000 | BUDGET_MEMORY
            1                                               | 0 9000000 NUM2BIN DROP | 100 | BUDGET_STEPS
            3                                               | DUP MUL            | 40      | BUDGET_STEPS
            0 1000000 NUM2BIN INVERT 0 400 NUM2BIN INVERT   | MOD                | 1       | BUDGET_STEPS
            0 200000 NUM2BIN INVERT 0 100000 NUM2BIN INVERT | DIV                | 1       | BUDGET_STEPS
            0 1000000 NUM2BIN                               | 1 RSHIFT           | 100     | BUDGET_STEPS
            0 1000000 NUM2BIN                               | IFDUP              | 200     | BUDGET_STEPS
            0 1000000 NUM2BIN                               | DUP SHA256 DROP    | 300     | BUDGET_HASHED_BYTES
            0 1000000 NUM2BIN                               | DUP RIPEMD160 DROP | 40      | BUDGET_HASHED_BYTES
            1                                               | DEPTH 1SUB ROLL 1  | 20000   | BUDGET_STEPS
            """)
    @Tag("slow")
    void theDefaultLimitsStopAHostileScript(String start, String body, int times, String error) {
        WireWriter script = new WireWriter().bytes(Scripts.bsv(start));
        Collections.nCopies(times, Scripts.bsv(body)).forEach(script::bytes);

        assertThat(spending(script.toBytes()).outcome(UNLIMITED)).isEqualTo(error);
    }

    @Test
    void eachKeyThatAMultisigTriesIsACheck() {
        Spending spending = spending(Scripts.bsv("0" + SIGNATURE + "41 1" + KEY.repeat(30) + "30 CHECKMULTISIG NOT"));
        ScriptVerifier verifier = verifier(spending, CostLimits.DEFAULT);

        assertThat(verifier.verify(0, UNLIMITED).failure()).isNull();
        assertThat(verifier.cost().signatureChecks()).isEqualTo(30);
    }

    @Test
    void cuttingSignaturesOutOfALongScriptIsPaidFor() {
        // Each empty signature has the whole script searched, and none is ever verified.
        String multisig = "0 " + "0 ".repeat(4000) + "4000" + KEY.repeat(4000) + "4000 CHECKMULTISIG NOT";

        assertThat(spending(Scripts.bsv(multisig)).outcome(UNLIMITED)).isEqualTo("BUDGET_STEPS");
    }

    @Test
    void inputsShareOneBudgetWhichStopsTheQuadraticDigestAndNotTheLinearOne() {
        ScriptVerifier few = manyInputs(300, "41");
        ScriptVerifier many = manyInputs(3000, "41");

        assertThat(Scripts.outcome(few, 300, UNLIMITED)).isEqualTo("OK");
        assertThat(Scripts.outcome(many, 3000, UNLIMITED)).isEqualTo("OK");
        assertThat(many.cost().hashedBytes()).isBetween(9 * few.cost().hashedBytes(), 10 * few.cost().hashedBytes());
        assertThat(Scripts.outcome(manyInputs(3000, "61"), 3000, UNLIMITED)).isEqualTo("BUDGET_HASHED_BYTES");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bitcoin", "bsv"})
    void publicTransactionsNeedUnderATenthOfEachLimit(String chain) {
        CostLimits all = CostLimits.DEFAULT;
        CostLimits tenth = new CostLimits(all.signatureChecks() / 10, all.hashedBytes() / 10, all.steps() / 10,
                all.memoryBytes() / 10);
        List<Submission> largest = Cases.of(chain).stream()
                .filter(each -> each.expect().accepted() && !each.submission().id().contains("/made/"))
                .map(Cases.Case::submission)
                .filter(submission -> !submission.spent().isEmpty())
                .sorted(Comparator.comparingInt(submission -> -submission.tx().length()))
                .limit(50).toList();

        assertThat(largest).hasSize(50).allSatisfy(submission -> {
            Transaction tx = Transaction.decode(submission.tx(), Transaction.Encoding.WITNESS);
            List<Output> spent = submission.spent().stream().map(output -> Output.decode(output.output())).toList();
            RuleSet rules = chain.equals("bsv")
                    ? RuleSet.bsvMempool(Era.CHRONICLE, tx.version())
                    : RuleSet.BITCOIN_MEMPOOL;
            assertThat(Scripts.outcome(new ScriptVerifier(tx, spent, Scripts.CURVE, tenth), spent.size(), rules))
                    .isEqualTo("OK");
        });
    }

    private static ScriptVerifier manyInputs(int count, String hashType) {
        Spending one = spending(Scripts.bsv(SIGNATURE + hashType + KEY + "CHECKSIG NOT"));
        Transaction tx = new Transaction(2, Collections.nCopies(count, one.tx().inputs().getFirst()),
                one.tx().outputs(), 0);
        return new ScriptVerifier(tx, Collections.nCopies(count, one.spent()), Scripts.CURVE, CostLimits.DEFAULT);
    }

    private static String outcomeWithLess(Spending spending, CostLimits cost, int checks, int hashed, int steps,
            int memory) {
        return Scripts.outcome(verifier(spending, new CostLimits(cost.signatureChecks() - checks,
                cost.hashedBytes() - hashed, cost.steps() - steps, cost.memoryBytes() - memory)), 1, UNLIMITED);
    }

    private static Spending spending(Bytes locking) {
        return Spending.of(2, Bytes.EMPTY, new Output(0, locking), List.of());
    }

    private static ScriptVerifier verifier(Spending spending, CostLimits limits) {
        return new ScriptVerifier(spending.tx(), List.of(spending.spent()), Scripts.CURVE, limits);
    }
}
