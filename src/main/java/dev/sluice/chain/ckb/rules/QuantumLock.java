package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.hashes.Blake2b256;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The quantum-resistant lock: N SLH-DSA keys, of which exactly M sign, the first R among them. The order of checks and
 * the exit codes are those of the deployed C build of {@code quantum-resistant-lock-script}.
 */
final class QuantumLock implements Lock {
    private static final int RESERVED = 0x80;
    static final int EXIT_SHORT_READ = 7;
    private static final int EXIT_HEADER = 103;
    private static final int EXIT_ARGS = 104;
    private static final int EXIT_MISMATCH = 105;
    static final int EXIT_WITNESS = 106;
    private static final int EXIT_SIGNATURE = 107;
    private static final int EXIT_CHILD_PROCESS = 111;

    private final ScriptGroup group;
    private final Crypto crypto;
    private final SignerRules signerRules;
    private final List<QuantumEntry> entries = new ArrayList<>();
    private final List<KeyReport> keys = new ArrayList<>();
    private MultisigHeader header = MultisigHeader.UNKNOWN;
    private @Nullable WitnessArgs witness;

    QuantumLock(ScriptGroup group, Crypto crypto, SignerRules signerRules) {
        this.group = group;
        this.crypto = crypto;
        this.signerRules = signerRules;
    }

    @Override
    public ScriptGroup group() {
        return group;
    }

    @Override
    public void read() {
        Bytes args = group.lock().args();
        if (args.length() != Blake2b256.BYTES) {
            throw Lock.failure(Reason.MALFORMED_LOCK, EXIT_ARGS,
                    "the lock's args have " + args.length() + " bytes, not 32");
        }
        Bytes first = group.firstWitness();
        if (first == null) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_WITNESS, "it has no witness");
        }
        witness = WitnessArgs.require(first, EXIT_WITNESS);
        Bytes field = witness.lock();
        readField(field);
        checkCommitment(field.slice(0, MultisigHeader.BYTES), args);
        if (mixesSets() && !group.lock().code().canSpawn()) {
            throw new RejectedException(Reason.SCRIPT_FAILED, "the keys use several parameter sets, which needs "
                    + "child processes, and this deployment's hash type selects a VM version without them");
        }
        for (QuantumEntry entry : entries) {
            if (entry.isSigned()) {
                Lock.checkSigner(signerRules, Scheme.of(entry.set()), entry.key(), CkbHash.blake160(entry.key()));
            }
        }
    }

    @Override
    public int signatureCount() {
        return header.threshold();
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        byte[] message = group.resolved().quantumMessage(Objects.requireNonNull(witness), group.otherWitnesses())
                .toArray();
        List<SignatureCheck<?>> checks = new ArrayList<>();
        for (QuantumEntry entry : entries) {
            if (entry.isSigned()) {
                checks.add(
                        crypto.slhDsaCheck(entry.set(), entry.key().toArray(), message, entry.signature().toArray()));
            }
        }
        return checks;
    }

    @Override
    public void conclude(boolean[] valid) {
        int check = 0;
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).isSigned()) {
                keys.set(i, keys.get(i).withStatus(valid[check++] ? KeyStatus.VALID : KeyStatus.INVALID));
            }
        }
        for (int i = 0; i < keys.size(); i++) {
            if (keys.get(i).status() == KeyStatus.INVALID) {
                throw Lock.failure(Reason.INVALID_SIGNATURE, mixesSets() ? EXIT_CHILD_PROCESS : EXIT_SIGNATURE,
                        "the " + keys.get(i).scheme() + " signature of key " + i + " does not verify");
            }
        }
    }

    @Override
    public LockReport report() {
        return new LockReport(LockKind.QUANTUM.label(), group.inputs(), header.required(), header.threshold(), keys);
    }

    /** Reads as many entries as it can, for the report, and then fails where the script would have failed first. */
    private void readField(Bytes field) {
        header = MultisigHeader.read(field, EXIT_SHORT_READ);
        Bytes rest = field.slice(MultisigHeader.BYTES);
        RejectedException unreadable = null;
        try {
            while (entries.size() < header.keys()) {
                QuantumEntry entry = QuantumEntry.read(rest, entries.size());
                entries.add(entry);
                keys.add(Lock.keyReport(entry.key(), Scheme.of(entry.set()),
                        entry.isSigned() ? KeyStatus.UNCHECKED : KeyStatus.ABSENT));
                rest = rest.slice(entry.length());
            }
        } catch (RejectedException e) {
            unreadable = e;
        }
        header.check(RESERVED, EXIT_HEADER, EXIT_HEADER, EXIT_HEADER, EXIT_HEADER);
        // A required key comes before any surplus signature, as R is at most M.
        header.checkRequired(key -> key >= entries.size() || entries.get(key).isSigned(), EXIT_WITNESS);
        int signed = (int) entries.stream().filter(QuantumEntry::isSigned).count();
        if (unreadable != null && signed <= header.threshold()) {
            throw unreadable;
        }
        header.checkCount(signed, EXIT_WITNESS);
        if (!rest.isEmpty()) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_WITNESS, "the lock field has " + field.length()
                    + " bytes, and its last entry ends at " + (field.length() - rest.length()));
        }
    }

    private void checkCommitment(Bytes headerBytes, Bytes args) {
        CkbHash hash = CkbHash.forQuantumConfig().add(headerBytes);
        entries.forEach(entry -> hash.addInteger(QuantumEntry.unsignedFlag(entry.set()), 1).add(entry.key()));
        Bytes shown = hash.finish();
        if (!shown.equals(args)) {
            throw Lock.failure(Reason.LOCK_MISMATCH, EXIT_MISMATCH,
                    "the configuration shown hashes to " + shown + ", the lock commits to " + args);
        }
    }

    private boolean mixesSets() {
        return entries.stream().anyMatch(entry -> entry.set() != entries.getFirst().set());
    }
}
