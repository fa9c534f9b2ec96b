package dev.sluice.chain.ckb.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.SighashWallet;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.spi.SeededRandom;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signed transactions, and ways to damage them. */
public final class Fixtures {
    public static final long CKB = DraftCell.SHANNONS_PER_CKB;
    public static final List<Secp256k1Key> KEYS = IntStream.range(0, 20)
            .mapToObj(i -> new Secp256k1Key(new SeededRandom(0, 0).secret(i, Secp256k1Key.SECRET_BYTES)))
            .toList();
    public static final Wallet ALICE = sighash(0);
    public static final Wallet BOB = sighash(1);

    private Fixtures() {}

    public static CodeId code(LockKind kind) {
        return kind.defaultCode(Submission.MAINNET);
    }

    public static Wallet sighash(int key) {
        return new SighashWallet(code(LockKind.SIGHASH), KEYS.get(key));
    }

    public static Bytes outPoint(int index) {
        return Encoding.join(Bytes.fromHex("ab".repeat(32)), Encoding.u32(index));
    }

    /** An unsigned payment of 500 CKB from one cell of 1,000 CKB for each owner. */
    public static Draft payment(Wallet... owners) {
        Draft draft = new Draft().pay(DraftCell.plain(500 * CKB, BOB.lock()));
        for (int i = 0; i < owners.length; i++) {
            draft.spend(outPoint(i), 0, DraftCell.plain(1_000 * CKB, owners[i].lock()));
        }
        return draft;
    }

    public static Submission signed(Wallet owner) {
        return payment(owner).sign(owner).submission();
    }

    public static Submission withTx(Submission original, Bytes tx) {
        return Submission.of(Ckb.NAME, tx, original.spent());
    }

    public static Submission withSpent(Submission original, SpentOutput... spent) {
        return Submission.of(Ckb.NAME, original.tx(), List.of(spent));
    }

    public static Submission underLock(Submission original, CodeId code, Bytes args) {
        return withSpent(original, SpentOutput.of(DraftCell.plain(1_000 * CKB, Encoding.script(code, args)).output()));
    }

    public static Submission onTestnet(Submission original) {
        return new Submission(null, Ckb.NAME, Submission.TESTNET, original.tx(), original.spent(), null);
    }

    public static Submission withRawField(Submission original, int index, Bytes value) {
        List<Bytes> parts = fields(original.tx());
        List<Bytes> raw = fields(parts.getFirst());
        raw.set(index, value);
        return withTx(original, Encoding.table(List.of(Encoding.table(raw), parts.getLast())));
    }

    public static Submission withWitnesses(Submission original, Bytes... witnesses) {
        return withTx(original, Encoding.table(List.of(fields(original.tx()).getFirst(),
                Encoding.table(Stream.of(witnesses).map(Encoding::sized).toList()))));
    }

    public static Bytes firstWitness(Submission submission) {
        return fields(fields(submission.tx()).getLast()).getFirst().slice(Integer.BYTES);
    }

    public static Submission withLockField(Submission original, UnaryOperator<Bytes> change) {
        Bytes field = firstWitness(original).slice(WitnessArgs.LOCK_OFFSET);
        return withWitnesses(original, Encoding.witnessArgs(change.apply(field)));
    }

    /** Writes the values over the bytes from an index on. */
    public static UnaryOperator<Bytes> overwrite(int index, int... values) {
        return bytes -> Encoding.join(bytes.slice(0, index), Encoding.octets(values),
                bytes.slice(index + values.length));
    }

    public static UnaryOperator<Bytes> flip(int index) {
        return bytes -> overwrite(index, bytes.at(index) ^ 1).apply(bytes);
    }

    public static List<Bytes> fields(Bytes table) {
        try {
            return Molecule.dynvec(table, "a fixture");
        } catch (MoleculeException e) {
            throw new AssertionError(e);
        }
    }

    public static Verdict assertAccepted(Submission submission) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(verdict.rejection()).isNull();
        return verdict;
    }

    public static Verdict assertRejected(Submission submission, Reason reason, Integer nativeCode) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(Validators.reason(verdict)).as("%s", verdict.rejection()).isEqualTo(reason);
        assertThat(verdict.rejection().nativeCode()).isEqualTo(Objects.toString(nativeCode, null));
        return verdict;
    }

    /** Accepted if the exit code is null, and otherwise {@code SCRIPT_FAILED} with that code. */
    public static void assertExit(Submission submission, Integer exit) {
        if (exit == null) {
            assertAccepted(submission);
        } else {
            assertRejected(submission, Reason.SCRIPT_FAILED, exit);
        }
    }

    public static Bytes u128(long value) {
        return Encoding.join(Encoding.u64(value), Encoding.u64(0));
    }

    /** The status of each key of the first lock, such as "valid absent valid". */
    public static String statuses(Verdict verdict) {
        return verdict.locks().getFirst().keys().stream().map(key -> key.status().label())
                .collect(Collectors.joining(" "));
    }
}
