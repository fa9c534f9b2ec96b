package dev.sluice.chain.ckb.rules;

import dev.sluice.core.LockReport;
import dev.sluice.crypto.SignatureCheck;
import java.util.List;

/** A lock whose code Sluice does not know. */
record UnknownLock(ScriptGroup group, String network) implements Lock {
    @Override
    public void read() {}

    @Override
    public int signatureCount() {
        return 0;
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        throw Lock.unsupported("Sluice does not know the lock " + group.lock().code() + " on " + network);
    }

    @Override
    public LockReport report() {
        return new LockReport("unknown", group.inputs(), 0, 0, List.of(), null, "code " + group.lock().code());
    }
}
