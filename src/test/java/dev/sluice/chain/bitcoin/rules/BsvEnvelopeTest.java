package dev.sluice.chain.bitcoin.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BsvEnvelopeTest {
    private static final String SAMPLE_ID = "122349ed974ff299a3df8d021b915cc445795a4febf6287fefc9c0bb7f5647e3";
    /** Its output runs 2MUL, which works only from Chronicle. */
    private static final Transaction PARENT = spending(new OutPoint(Bytes.fromHex("22".repeat(32)), 0), 9, "8d");
    private static final Transaction CHILD = spending(new OutPoint(PARENT.hash(), 0), 5, "51");
    private static final SpentOutput SPENT = SpentOutput.of(PARENT.outputs().getFirst().encode());

    @ParameterizedTest
    @ValueSource(strings = {"ef", "beef-v1", "beef-v2", "beef-atomic"})
    void takesEachSampleWithNoSpentOutputs(String form) throws IOException {
        Verdict verdict = verdict(Files.readString(Outside.shared("cases/bsv/files/made-" + form + ".hex")).strip());

        assertThat(verdict.rejection()).isNull();
        assertThat(verdict.txId()).isEqualTo(SAMPLE_ID);
    }

    @Test
    void everyFormUnpacksToTheSameTransactionAndOutput() {
        Unpacked extended = Envelopes.unpack(Spends.named("p2pkh-extended-format").tx(), List.of());
        Unpacked atomic = Envelopes.unpack(Spends.named("p2pkh-atomic-beef").tx(), List.of());

        assertThat(extended.tx().id()).isEqualTo(SAMPLE_ID);
        assertThat(atomic.tx()).isEqualTo(extended.tx());
        assertThat(atomic.spent().get().getFirst().output()).isEqualTo(extended.spent().get().getFirst().output());
        assertThat(Envelopes.unpack(extended.tx().encode(), List.of()).tx()).isEqualTo(extended.tx());
    }

    @Test
    void aMerklePathsHeightDecidesTheEra() {
        assertThat(Stream.of(v1(943_816), v2(943_816), v1(943_815), v2(943_815)).map(BsvEnvelopeTest::reason))
                .containsExactly(null, null, Reason.SCRIPT_FAILED, Reason.SCRIPT_FAILED);
    }

    @Test
    void spentMayFillAGapOrAddAHeight() {
        String parentByIdAlone = "0200beef000202" + PARENT.hash() + "00" + CHILD.encode();
        String unminedParent = "0100beef0002" + PARENT.encode() + "00" + CHILD.encode() + "00";

        assertThat(reason(parentByIdAlone)).isEqualTo(Reason.MISSING_SPENT_OUTPUT);
        assertThat(reason(parentByIdAlone, SPENT)).isNull();
        assertThat(reason(unminedParent)).isNull();
        assertThat(reason(unminedParent, at(700_000))).isEqualTo(Reason.SCRIPT_FAILED);
    }

    @Test
    void spentMayNotContradictTheEnvelope() {
        SpentOutput other = SpentOutput.of(new Output(10, Bytes.fromHex("8d")).encode());

        assertThat(reason(v1(950_000), at(950_000))).isNull();
        assertThat(List.of(reason(v1(950_000), other), reason(v1(950_000), at(950_001)),
                reason(v1(950_000), SPENT, SPENT), reason(Spends.named("p2pkh-extended-format").tx().toHex(), other)))
                .containsOnly(Reason.MALFORMED_RECORD);
    }

    @Test
    void anOutputThatTheParentLacksCannotBeSupplied() {
        Transaction child = spending(new OutPoint(PARENT.hash(), 1), 5, "51");

        assertThat(reason("0100beef0002" + PARENT.encode() + "00" + child.encode() + "00", SPENT))
                .isEqualTo(Reason.MISSING_SPENT_OUTPUT);
    }

    @Test
    void aFaultInTheSpentOutputsKeepsTheIdAndRanksBelowTheTransactionsOwn() {
        OutPoint lacking = new OutPoint(PARENT.hash(), 1);
        Transaction child = spending(lacking, 5, "51");
        String ancestors = "0100beef0002" + PARENT.encode() + "00";

        assertThat(verdict(ancestors + child.encode() + "00").txId()).isEqualTo(child.id());
        assertThat(verdict(v1(950_000), at(950_001)).txId()).isEqualTo(CHILD.id());
        assertThat(reason(ancestors + spending(lacking, -1, "51").encode() + "00"))
                .isEqualTo(Reason.INVALID_TRANSACTION);
    }

    /** The fingerprint for repeats hashes every spent output, before any rule has refused the transaction. */
    @Test
    void anOutputNamedByManyInputsIsGatheredOnce() {
        Transaction parent = spending(PARENT.inputs().getFirst().outPoint(), 9, "61".repeat(10_000));
        Input input = new Input(new OutPoint(parent.hash(), 0), Bytes.EMPTY, Input.FINAL_SEQUENCE);
        Transaction child = new Transaction(1, Collections.nCopies(200, input), CHILD.outputs(), 0);
        Bytes beef = Bytes.fromHex("0100beef0002" + parent.encode() + "00" + child.encode() + "00");

        assertThat(Envelopes.unpack(beef, List.of()).spent().get().stream().mapToInt(spent -> spent.output().length())
                .sum()).isEqualTo(parent.outputs().getFirst().size());
        assertThat(verdict(beef.toHex()).rejection().nativeCode()).isEqualTo("bad-txns-inputs-duplicate");
    }

    @Test
    void refusesABrokenBeefAndSaysWhy() {
        Map.of("01010101" + PARENT.hash() + v2(1), "no ancestors", "01010101" + "33".repeat(32) + v2(1),
                "does not hold its subject", "0100beef0000", "holds no transaction", "0200beef000102" + CHILD.hash(),
                "only the id", "0100beef0001" + CHILD.encode() + "0100", "names Merkle path 0",
                "0100beef0001" + CHILD.encode() + "02", "path flag", v1(1) + "00", "the BEEF ends at byte")
                .forEach((beef, message) -> {
                    Rejection rejection = verdict(beef).rejection();
                    assertThat(rejection.reason()).isEqualTo(Reason.MALFORMED_TRANSACTION);
                    assertThat(rejection.message()).contains(message);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"p2pkh-extended-format", "p2pkh-atomic-beef"})
    void noCutIsAcceptedAndNoChangedByteIsAnInternalError(String id) {
        Bytes whole = Spends.named(id).tx();

        assertThat(reasons(whole.length(), at -> whole.slice(0, at))).containsOnly(Reason.MALFORMED_TRANSACTION);
        assertThat(reasons(whole.length(), at -> {
            byte[] changed = whole.toArray();
            changed[at] = (byte) ~changed[at];
            return Bytes.wrap(changed);
        })).contains(Reason.MALFORMED_TRANSACTION).doesNotContain(Reason.INTERNAL_ERROR);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x01010101, 0xefbe0001, 0xefbe0002})
    void aPlainTransactionMayHaveAVersionThatLooksLikeBeef(int version) {
        assertThat(reason(new Transaction(version, CHILD.inputs(), CHILD.outputs(), 0).encode().toHex(), SPENT))
                .isNull();
    }

    private static Transaction spending(OutPoint outPoint, long value, String locking) {
        return new Transaction(1, List.of(new Input(outPoint, Bytes.fromHex("51"), Input.FINAL_SEQUENCE)),
                List.of(new Output(value, Bytes.fromHex(locking))), 0);
    }

    private static String path(long height) {
        return new WireWriter().compactSize(height).toBytes() + "01020002" + PARENT.hash() + "0101";
    }

    private static String v1(long height) {
        return "0100beef01" + path(height) + "02" + PARENT.encode() + "0100" + CHILD.encode() + "00";
    }

    private static String v2(long height) {
        return "0200beef01" + path(height) + "020100" + PARENT.encode() + "00" + CHILD.encode();
    }

    private static SpentOutput at(long height) {
        return new SpentOutput(SPENT.output(), Bytes.EMPTY, height);
    }

    private static Verdict verdict(String tx, SpentOutput... spent) {
        return Validators.verdict(Submission.of("bsv", Bytes.fromHex(tx), List.of(spent)));
    }

    private static Reason reason(String tx, SpentOutput... spent) {
        return Validators.reason(verdict(tx, spent));
    }

    private static Stream<Reason> reasons(int count, IntFunction<Bytes> tx) {
        return Validators
                .verdicts(IntStream.range(1, count).mapToObj(at -> Submission.of("bsv", tx.apply(at), List.of()))
                        .toList(), Map.of())
                .stream().map(Validators::reason);
    }
}
