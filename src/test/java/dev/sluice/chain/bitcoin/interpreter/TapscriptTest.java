package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.interpreter.Scripts.Leaf;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of BIP-341 and BIP-342 for the script path, which the vectors hardly reach. */
class TapscriptTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RETURN CAT 0x4c           | OK                      | DISCOURAGE_OP_SUCCESS
            0x4c05 CAT                | BAD_OPCODE              | BAD_OPCODE
            0x017e                    | OK                      | OK
            0 IF VERIF ENDIF 1        | BAD_OPCODE              | BAD_OPCODE
            2 IF 1 ENDIF              | TAPSCRIPT_MINIMALIF     | TAPSCRIPT_MINIMALIF
            0 0 0 CHECKMULTISIG       | TAPSCRIPT_CHECKMULTISIG | TAPSCRIPT_CHECKMULTISIG
            0 IF CHECKMULTISIG ENDIF 1| OK                      | OK
            CODESEPARATOR 1           | OK                      | OK
            1 1                       | CLEANSTACK              | CLEANSTACK
            0 0 CHECKSIG NOT          | TAPSCRIPT_EMPTY_PUBKEY  | TAPSCRIPT_EMPTY_PUBKEY
            1 5 1 CHECKSIGADD 6 EQUAL | OK                      | DISCOURAGE_UPGRADABLE_PUBKEYTYPE
            0 5 KEY CHECKSIGADD 5 EQUAL | OK                    | OK
            0 2147483648 KEY CHECKSIGADD | SCRIPTNUM_OVERFLOW   | SCRIPTNUM_OVERFLOW
            1 KEY CHECKSIG NOT        | SCHNORR_SIG_SIZE        | SCHNORR_SIG_SIZE
            """)
    void aLeafRunsUnderItsOwnRules(String script, String consensus, String mempool) {
        Spending spending = spend(Taproot.TAPSCRIPT_LEAF, script.replace("KEY", "0x20" + Scripts.GENERATOR.toHex()),
                List.of(), List.of());

        assertThat(spending.outcome(RuleSet.BITCOIN_CONSENSUS)).isEqualTo(consensus);
        assertThat(spending.outcome(RuleSet.BITCOIN_MEMPOOL)).isEqualTo(mempool);
    }

    @Test
    void theSuccessOpcodesAreThoseOfBip342() {
        assertThat(IntStream.range(0, 256).filter(Op::isSuccess)).containsExactlyElementsOf(Stream.concat(
                Stream.of(80, 98, 126, 127, 128, 129, 131, 132, 133, 134, 137, 138, 141, 142, 149, 150, 151, 152, 153),
                IntStream.rangeClosed(187, 254).boxed()).toList());
    }

    @Test
    void theStackIsLimitedFromTheStartUnlessAnOpcodeSucceeds() {
        List<Bytes> tooLong = List.of(Bytes.wrap(new byte[521]));
        List<Bytes> tooMany = Collections.nCopies(1001, Bytes.EMPTY);

        assertThat(outcome("DROP 1", tooLong)).isEqualTo("PUSH_SIZE");
        assertThat(outcome("DROP ".repeat(1001) + "1", tooMany)).isEqualTo("STACK_SIZE");
        assertThat(outcome("CAT", tooLong)).isEqualTo("OK");
        assertThat(outcome("CAT", tooMany)).isEqualTo("OK");
    }

    @Test
    void aLeafHasNoLimitOnSizeOrOperations() {
        assertThat(outcome("NOP ".repeat(10_001) + "1", List.of())).isEqualTo("OK");
    }

    @Test
    void anUnknownLeafVersionPassesInBlocksAlone() {
        Spending spending = spend(0xc2, "RETURN", List.of(), List.of());

        assertThat(spending.outcome(RuleSet.BITCOIN_CONSENSUS)).isEqualTo("OK");
        assertThat(spending.outcome(RuleSet.BITCOIN_MEMPOOL)).isEqualTo("DISCOURAGE_UPGRADABLE_TAPROOT_VERSION");
    }

    @ParameterizedTest
    @CsvSource({"53, OK", "52, TAPSCRIPT_VALIDATION_WEIGHT"})
    void theAnnexCountsTowardsTheValidationWeight(int annexBytes, String expected) {
        // Three checks need 100 bytes of witness: the count, then 11 for the leaf, 34 for its control block, and the annex.
        Bytes annex = Bytes.fromHex("50".repeat(annexBytes));
        Spending spending = spend(Taproot.TAPSCRIPT_LEAF, "1 1 CHECKSIGVERIFY ".repeat(3) + "1", List.of(),
                List.of(annex));

        assertThat(spending.outcome(RuleSet.BITCOIN_CONSENSUS)).isEqualTo(expected);
    }

    private static String outcome(String script, List<Bytes> items) {
        return spend(Taproot.TAPSCRIPT_LEAF, script, items, List.of()).outcome(RuleSet.BITCOIN_CONSENSUS);
    }

    private static Spending spend(int leafVersion, String text, List<Bytes> items, List<Bytes> annex) {
        Bytes script = Scripts.bitcoin(text);
        Leaf leaf = Leaf.of(leafVersion, script);
        List<Bytes> witness = Stream.of(items, List.of(script, leaf.control()), annex).flatMap(List::stream).toList();
        return Spending.of(2, Bytes.EMPTY, new Output(0, Scripts.bitcoin("1 0x20" + leaf.outputKey().toHex())),
                witness);
    }
}
