package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of BSV's eras that its vectors do not reach. */
class BsvRulesTest {
    private static final String LONGEST_NUMBER = "1 79998 LSHIFTNUM ";

    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    1 RETURN 0x4c                      | OP_RETURN                  | OK                         | OK
                    1 1 IF RETURN ENDIF 0              | OP_RETURN                  | OK                         | OK
                    1 1 IF RETURN                      | OP_RETURN                  | UNBALANCED_CONDITIONAL     | UNBALANCED_CONDITIONAL
                    1 1 IF RETURN ENDIF RETURN IF      | OP_RETURN                  | OK                         | OK
                    1 IF 1 ELSE ELSE ENDIF             | OK                         | UNBALANCED_CONDITIONAL     | UNBALANCED_CONDITIONAL
                    0 IF 2MUL ENDIF 1                  | DISABLED_OPCODE            | OK                         | OK
                    -3 2DIV -1 EQUAL                   | DISABLED_OPCODE            | DISABLED_OPCODE            | OK
                    VER 0x0401000000 EQUAL             | BAD_OPCODE                 | BAD_OPCODE                 | OK
                    0 IF VERIF ENDIF 1                 | BAD_OPCODE                 | OK                         | UNBALANCED_CONDITIONAL
                    1 VERIF 0 ELSE 1 ENDIF             | BAD_OPCODE                 | BAD_OPCODE                 | OK
                    -5 1 RSHIFTNUM -2 EQUAL            | DISCOURAGE_UPGRADABLE_NOPS | DISCOURAGE_UPGRADABLE_NOPS | OK
                    1 CHECKLOCKTIMEVERIFY              | UNSATISFIED_LOCKTIME       | DISCOURAGE_UPGRADABLE_NOPS | DISCOURAGE_UPGRADABLE_NOPS
                    2147483647 1ADD                    | OK                         | OK                         | OK
                    2147483648 1ADD                    | SCRIPTNUM_OVERFLOW         | OK                         | OK
                    0 521 NUM2BIN SIZE NIP             | PUSH_SIZE                  | OK                         | OK
                    0 99999969 NUM2BIN                 | PUSH_SIZE                  | STACK_SIZE                 | STACK_SIZE
                    """)
    void theSpentOutputsAgeDecidesWhatAScriptMeans(String script, String old, String genesis, String chronicle) {
        assertThat(Stream.of(Era.values()).map(era -> outcome("", script, era, 1))).containsExactly(old, genesis,
                chronicle);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1    | NOP               | CLEANSTACK
            1 NOP  | NOP               | SIG_PUSHONLY
            0x0101 | NOP               | MINIMALDATA
            1      | 0x020100 ADD      | SCRIPTNUM_MINENCODE
            1      | 0 0 CHECKMULTISIG | SIG_NULLDUMMY
            """)
    void aSignedVersionAboveOneWaivesMalleability(String unlocking, String locking, String error) {
        assertThat(Stream.of(-1, 1, 2).map(version -> outcome(unlocking, locking, Era.CHRONICLE, version)))
                .containsExactly(error, error, "OK");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 ADD       | OK
            1 MUL       | OK
            NEGATE      | OK
            DUP ADD     | SCRIPTNUM_OVERFLOW
            2 MUL       | SCRIPTNUM_OVERFLOW
            2MUL        | SCRIPTNUM_OVERFLOW
            1 LSHIFTNUM | SCRIPTNUM_OVERFLOW
            """)
    void sinceGenesisAResultMayBeNoLongerThanAnOperand(String operation, String expected) {
        assertThat(outcome("", LONGEST_NUMBER + operation, Era.CHRONICLE, 1)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0 80007 LSHIFTNUM NOT                            | OK
            0 80008 LSHIFTNUM NOT                            | SCRIPTNUM_OVERFLOW
            1 2147483647 RSHIFTNUM NOT                       | OK
            1 2147483648 RSHIFTNUM NOT                       | BIG_INT
            'abc' 1 2 SUBSTR 'bc' EQUAL                      | OK
            'abc' 3 0 SUBSTR                                 | INVALID_NUMBER_RANGE
            'abc' 4294967297 LEFT                            | INVALID_NUMBER_RANGE
            'abc' 18446744073709551617 LEFT 'a' EQUAL        | OK
            'abc' 1 12 NUM2BIN RIGHT 'c' EQUAL               | OK
            'abc' 0x0a01000000000000000101 LEFT              | SCRIPTNUM_OVERFLOW
            """)
    void chroniclesOpcodesKeepTheNodesRanges(String script, String expected) {
        assertThat(outcome("", script, Era.CHRONICLE, 2)).isEqualTo(expected);
    }

    /** Neither script holds over 62 MB of its own, and the policy allows 100. */
    @ParameterizedTest
    @CsvSource({"DUP DROP, OK", "DUP TOALTSTACK, STACK_SIZE"})
    void whatTheUnlockingScriptLeavesOnTheAlternateStackStillCounts(String step, String expected) {
        String unlocking = "0 1000000 NUM2BIN " + (step + " ").repeat(60);

        assertThat(outcome(unlocking, "DUP ".repeat(60) + "1", Era.CHRONICLE, 2)).isEqualTo(expected);
    }

    private static String outcome(String unlocking, String locking, Era era, int version) {
        return Spending.of(version, Scripts.bsv(unlocking), new Output(0, Scripts.bsv(locking)), List.of())
                .outcome(RuleSet.bsvMempool(era, version));
    }
}
