package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.WebAuthnAssertion;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * JoyID's lock, for a main passkey only. Its source is closed, so this rule is inferred from the {@code @joyid/ckb} SDK
 * and from real transactions, and the exit codes are from JoyID's documentation. Any other shape is unsupported.
 */
final class JoyIdLock implements Lock {
    private static final Bytes P256_ARGS_PREFIX = Encoding.octets(0x00, 0x01);
    private static final int EXIT_WRONG_KEY = 6;
    private static final int EXIT_SIGNATURE = 11;
    private static final int EXIT_CHALLENGE = 12;

    private final ScriptGroup group;
    private final Crypto crypto;
    private final SignerRules signerRules;
    private KeyStatus status = KeyStatus.UNCHECKED;
    private @Nullable WitnessArgs witness;
    private @Nullable WebAuthnAssertion assertion;

    JoyIdLock(ScriptGroup group, Crypto crypto, SignerRules signerRules) {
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
        if (!hasP256Args()) {
            throw Lock.unsupported("Sluice knows JoyID only with args of 0x0001 and the hash of a P-256 key");
        }
        witness = WitnessArgs.orNull(group.firstWitness());
        assertion = witness == null ? null : WebAuthnAssertion.decode(witness.lock());
        if (assertion == null) {
            throw Lock
                    .unsupported("Sluice knows JoyID only with a witness that holds the main key's WebAuthn assertion");
        }
        Bytes shown = CkbHash.blake160(assertion.key());
        if (!shown.equals(keyHash())) {
            throw Lock.failure(Reason.LOCK_MISMATCH, EXIT_WRONG_KEY,
                    "the key shown hashes to " + shown + ", the lock commits to " + keyHash());
        }
    }

    @Override
    public int signatureCount() {
        return 1;
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        WebAuthnAssertion signed = Objects.requireNonNull(assertion);
        Bytes placeholder = Objects.requireNonNull(witness)
                .withLock(Encoding.zeros(WebAuthnAssertion.PLACEHOLDER_BYTES));
        Bytes challenge = WebAuthnAssertion.challengeFor(SighashAll.message(group, placeholder));
        if (!signed.hasChallenge(challenge)) {
            if (signed.mentions(challenge)) {
                throw Lock.unsupported("the transaction's challenge is in the client data, but not as its first "
                        + "challenge value, and how JoyID looks for it is unknown");
            }
            status = KeyStatus.INVALID;
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_CHALLENGE,
                    "the challenge that the passkey signed is not this transaction's");
        }
        Lock.checkSigner(signerRules, Scheme.P256_ECDSA, keyHash(), signed.key(), signed.uncompressedKey(),
                signed.compressedKey());
        return List.of(crypto.p256Check(signed.toVerify()));
    }

    @Override
    public void conclude(boolean[] valid) {
        status = valid[0] ? KeyStatus.VALID : KeyStatus.INVALID;
        if (!valid[0]) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_SIGNATURE,
                    "the signature does not verify against key " + keyHash());
        }
    }

    @Override
    public LockReport report() {
        return new LockReport(LockKind.JOYID.label(), group.inputs(), 0, 1,
                hasP256Args() ? List.of(Lock.keyReport(keyHash(), Scheme.P256_ECDSA, status)) : List.of(), null,
                "the rule is inferred, as JoyID's source is closed");
    }

    private boolean hasP256Args() {
        Bytes args = group.lock().args();
        return args.length() == P256_ARGS_PREFIX.length() + CkbHash.BLAKE160_BYTES && args.startsWith(P256_ARGS_PREFIX);
    }

    private Bytes keyHash() {
        return group.lock().args().slice(P256_ARGS_PREFIX.length());
    }
}
