package dev.sluice.record.files;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.spi.ImportedTransaction;
import java.util.Set;

/**
 * A wallet's file says whose each signature is, and which inputs nobody has signed. A transaction alone can't, so this
 * makes its rejection more exact.
 */
final class SignerNotes {
    /** How an input with no unlocking data fails. */
    private static final Set<Reason> OF_UNSIGNED_INPUTS = Set.of(Reason.MALFORMED_WITNESS, Reason.LOCK_MISMATCH,
            Reason.SCRIPT_FAILED, Reason.INVALID_SIGNATURE);

    private SignerNotes() {}

    static Verdict add(Verdict verdict, ImportedTransaction.Assembled file) {
        Rejection rejection = verdict.rejection();
        if (rejection == null || rejection.input() == null) {
            return verdict;
        }
        int failed = rejection.input();
        if (file.unsignedInputs().contains(failed) && OF_UNSIGNED_INPUTS.contains(rejection.reason())) {
            rejection = new Rejection(Reason.INSUFFICIENT_SIGNATURES,
                    "input " + failed + ": the file has no signature for it", failed, rejection.nativeCode());
        }
        return new Verdict(verdict.labels(), verdict.txId(), rejection,
                verdict.locks().stream().map(lock -> withSigners(lock, file, failed)).toList(),
                verdict.locksTruncated(), verdict.policy());
    }

    private static LockReport withSigners(LockReport lock, ImportedTransaction.Assembled file, int failed) {
        if (lock.inputs().isEmpty()) {
            return lock;
        }
        int input = lock.inputs().getFirst();
        Set<Bytes> signers = file.unsignedInputs().contains(input) ? Set.of() : file.signers().get(input);
        // A lock of one key may be reported by the key's hash, and leaves no doubt about its signer anyway.
        if (signers == null || (lock.keys().size() == 1 && !signers.isEmpty())) {
            return lock;
        }
        return new LockReport(lock.kind(), lock.inputs(), lock.required(), lock.threshold(),
                lock.keys().stream().map(key -> withStatus(key, signers.contains(key.key()), input == failed)).toList(),
                lock.address(), lock.note());
    }

    /** In the failed input, a key is absent only once every signature has been tried against it. */
    private static KeyReport withStatus(KeyReport key, boolean hasSigned, boolean inFailedInput) {
        if (hasSigned) {
            return inFailedInput && key.status() == KeyStatus.ABSENT ? key.withStatus(KeyStatus.INVALID) : key;
        }
        return key.status() == KeyStatus.VALID ? key : key.withStatus(KeyStatus.ABSENT);
    }
}
