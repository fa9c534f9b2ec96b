package dev.sluice.record.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.cli.Run;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PsbtTest {
    private static final String V2_GLOBALS = "01fb0402000000" + "01020402000000" + "01030407000000" + "01040102"
            + "01050100" + "00";
    private static final String V2_OUTPOINT = "010e20" + "11".repeat(32) + "010f0400000000";

    private static Reading shared(String name) throws IOException {
        return Reading.of(Files.readAllBytes(Outside.shared("cases/field/made-psbt-" + name)), null);
    }

    private static List<KeyStatus> statuses(Reading reading) {
        return reading.verdicts().getFirst().locks().getFirst().keys().stream().map(KeyReport::status).toList();
    }

    @Test
    void theReportShowsWhoHasSigned() throws IOException {
        assertThat(statuses(shared("unsigned.txt"))).containsOnly(KeyStatus.ABSENT).hasSize(3);
        assertThat(statuses(shared("half-signed.psbt"))).containsExactlyInAnyOrder(KeyStatus.VALID, KeyStatus.ABSENT,
                KeyStatus.ABSENT);
        assertThat(statuses(shared("bad-cosigner.txt"))).containsExactlyInAnyOrder(KeyStatus.VALID, KeyStatus.INVALID,
                KeyStatus.ABSENT);
        String unsigned = version2("01011f" + "00".repeat(8) + "160014" + "00".repeat(20),
                "01011f" + "00".repeat(8) + "160014" + "00".repeat(20)).replace("01050100", "01050101")
                .replaceFirst("010f0400", "010f0401") + "010308" + "00".repeat(8) + "0104016a00";
        assertThat(Run.withInput(unsigned + "\n" + unsigned, "verify", "-").err())
                .contains("INSUFFICIENT_SIGNATURES").doesNotContain("MALFORMED_WITNESS");
        assertThat(shared("taproot-untweaked.txt").entries().getFirst().namedKeys()).hasSize(1);
    }

    /** Takes generated payments of every kind of lock apart into a PSBT's fields. */
    @Test
    void finalizingRebuildsTheTransactionThatTheSignaturesCameFrom() {
        Set<String> kinds = new HashSet<>();
        for (Submission payment : Samples.good("bitcoin")) {
            Verdict verdict = Reading.of(SubmissionJson.write(payment), null).verdicts().getFirst();
            verdict.locks().forEach(lock -> kinds.add(lock.kind()));
            assertThat(Reading.of(psbt(payment, verdict, true), null).contents()).containsExactly(payment.tx().toHex());
            Reading unsigned = Reading.of(psbt(payment, verdict, false), null);
            assertThat(unsigned.results()).as(verdict.locks().getFirst().kind())
                    .containsExactly("INSUFFICIENT_SIGNATURES");
            assertThat(statuses(unsigned)).containsOnly(KeyStatus.ABSENT);
        }
        assertThat(kinds).contains("p2pkh", "p2wpkh", "p2wsh-multisig", "taproot-key-path", "taproot-multisig");
    }

    @ParameterizedTest
    @CsvSource({"'', '', 7", "01120409000000, '', 9", "01120409000000, 0112040a000000, 10",
            "0111040065cd1d01120409000000, 0111040165cd1d, 500000001", "0111040065cd1d01120409000000, '', 9"})
    void version2DeterminesItsLockTime(String first, String second, long lockTime) {
        String tx = Reading.of(version2(first, second), null).contents().getFirst();
        assertThat(Transaction.decode(Bytes.fromHex(tx), Transaction.Encoding.PLAIN).lockTime()).isEqualTo(lockTime);
    }

    @Test
    void whatCannotBeFinalizedIsRefusedByName() {
        String signature = "2202" + "02".repeat(33) + "020101";
        String p2wsh = "01012b" + "00".repeat(8) + "220020" + "00".repeat(32);
        assertThat(fault(version2("01120409000000", "0111040065cd1d"))).contains("no lock time");
        assertThat(fault(version2("", "").replace("01fb0402", "01fb0403"))).contains("version 3");
        assertThat(fault(version2(p2wsh + signature, ""))).contains("input 0 of the PSBT has no witness script");
        assertThat(fault(version2(p2wsh + signature + "01050193", ""))).contains("run finalizepsbt");
        assertThat(fault(
                version2("01011f" + "00".repeat(8) + "160014" + "00".repeat(20) + signature + "01030403000000", "")))
                .contains("requires the hash type 0x03");
    }

    private static String fault(String hex) {
        return Reading.of(hex, null).contents().getFirst();
    }

    private static String version2(String firstInput, String secondInput) {
        return "70736274ff" + V2_GLOBALS + V2_OUTPOINT + firstInput + "00" + V2_OUTPOINT + secondInput + "00";
    }

    private static byte[] psbt(Submission payment, Verdict verdict, boolean signed) {
        Transaction tx = Transaction.decode(payment.tx(), Transaction.Encoding.WITNESS);
        var out = new WireWriter().bytes(Bytes.fromHex("70736274ff"));
        field(out, "00", new Transaction(tx.version(),
                tx.inputs().stream().map(input -> new Input(input.outPoint(), Bytes.EMPTY, input.sequence())).toList(),
                tx.outputs(), tx.lockTime()).encode());
        out.uint8(0);
        for (int i = 0; i < tx.inputs().size(); i++) {
            field(out, "01", payment.spent().get(i).output());
            inputFields(out, tx.inputs().get(i), verdict.locks().get(i), signed);
            out.uint8(0);
        }
        tx.outputs().forEach(_ -> out.uint8(0));
        return out.toBytes().toArray();
    }

    private static void inputFields(WireWriter out, Input input, LockReport lock, boolean signed) {
        List<Bytes> pushed = new ArrayList<>();
        for (var script = new ScriptReader(input.script()); script.next();) {
            pushed.add(script.data());
        }
        if (lock.kind().startsWith("p2sh")) {
            field(out, "04", pushed.removeLast());
        }
        List<Bytes> stack = input.witness().isEmpty() ? pushed : new ArrayList<>(input.witness());
        String type = "02%s";
        if (lock.kind().contains("p2wsh")) {
            field(out, "05", stack.removeLast());
        } else if (lock.kind().equals("taproot-key-path")) {
            type = "13";
        } else if (lock.kind().startsWith("taproot")) {
            Bytes control = stack.removeLast();
            Bytes script = stack.removeLast();
            field(out, "15" + control, Bytes.fromHex(script + "c0"));
            type = "14%s" + Bytes.wrap(Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script));
            stack = stack.reversed();
        }
        Iterator<Bytes> signatures = stack.stream().filter(item -> !item.isEmpty()).iterator();
        for (KeyReport key : lock.keys()) {
            if (signed && key.status() == KeyStatus.VALID) {
                field(out, type.replace("%s", key.key().toHex()), signatures.next());
            }
        }
    }

    private static void field(WireWriter out, String key, Bytes value) {
        out.sizedBytes(Bytes.fromHex(key)).sizedBytes(value);
    }
}
