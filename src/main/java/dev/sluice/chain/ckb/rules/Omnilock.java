package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.omnilock.OmnilockArgs;
import dev.sluice.chain.ckb.omnilock.OmnilockArgs.Mode;
import dev.sluice.chain.ckb.omnilock.OmnilockField;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Omnilock (RFC 42). The order of checks and the exit codes are those of {@code main} in {@code omni_lock.c}, as deployed
 * on mainnet. Whatever depends on a cell dep's content, or on the lock's lax parsing, is unsupported.
 */
final class Omnilock implements Lock {
    /** The size of the lock's buffers for the signature and the preimage, which it does not guard. */
    private static final int BUFFER_BYTES = 1024;
    private static final int EXIT_SCRIPT_TOO_LONG = 3;
    private static final int EXIT_UNKNOWN_AUTH = 4;
    private static final int EXIT_FIELD_COUNT = 8;
    private static final int EXIT_MOLECULE_FORMAT = 47;
    private static final int EXIT_NO_OWNER = 70;
    private static final int EXIT_SIGNATURE_LENGTH = 71;
    private static final int EXIT_ARGS_FORMAT = 87;

    private final ScriptGroup group;
    private final OmnilockArgs args;
    private final boolean isTestnet;
    private final Secp256k1 curve;
    private final SignerRules signerRules;
    private @Nullable WitnessArgs witness;
    private OmnilockField field = OmnilockField.ABSENT;
    private KeyStatus status = KeyStatus.UNCHECKED;
    private @Nullable MultisigSignatures multisig;
    private @Nullable PaymentRule payment;

    Omnilock(ScriptGroup group, String network, Secp256k1 curve, SignerRules signerRules) {
        this.group = group;
        this.args = new OmnilockArgs(group.lock().args());
        this.isTestnet = network.equals(Submission.TESTNET);
        this.curve = curve;
        this.signerRules = signerRules;
    }

    @Override
    public ScriptGroup group() {
        return group;
    }

    @Override
    public void read() {
        if (isTestnet) {
            refuseTestnetExtensions();
        }
        readWitness();
        checkArgs();
        if (field.identity() != null) {
            if (args.has(Mode.ADMINISTRATOR)) {
                throw Lock
                        .unsupported("an administrator unlocks this Omnilock, and the list of them is in another cell");
            }
            throw malformedWitness("the witness names an administrator, and the lock has no administrator mode",
                    field.hasReadableIdentity() ? EXIT_MOLECULE_FORMAT : null);
        }
        if (args.has(Mode.TIME_LOCK)) {
            group.checkSince(sinceBound());
        }
        if (args.has(Mode.SUPPLY)) {
            group.resolved().supplyRule().check(args.field(Mode.SUPPLY));
        }
        if (args.has(Mode.PAYMENT) && field.signature() == null) {
            status = KeyStatus.ABSENT;
            payment = PaymentRule.ofOmnilock(args.field(Mode.PAYMENT));
            payment.check(group);
        } else {
            readAuth();
        }
    }

    @Override
    public int signatureCount() {
        if (multisig != null) {
            return multisig.header().threshold();
        }
        return payment == null && args.singleKeyAuth() != null ? 1 : 0;
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        if (signatureCount() == 0) {
            return List.of();
        }
        // The whole field is zeroed, with its table header and any multisig configuration.
        Bytes message = SighashAll.message(group, Objects.requireNonNull(witness).zeroedFrom(0));
        if (multisig != null) {
            multisig.verify(message);
        } else {
            status = KeyStatus.INVALID;
            Bytes key = KeyRecovery.requireSigner(curve, Objects.requireNonNull(args.singleKeyAuth()), message,
                    signature(), args.id());
            status = KeyStatus.VALID;
            Lock.checkSecp256k1Signer(signerRules, key, args.id());
        }
        return List.of();
    }

    @Override
    public LockReport report() {
        String note = hasWellFormedArgs() ? note() : null;
        if (multisig != null) {
            return multisig.report(group, note);
        }
        SingleKeyAuth auth = hasWellFormedArgs() ? args.singleKeyAuth() : null;
        List<KeyReport> keys = auth == null
                ? List.of()
                : List.of(new KeyReport(Bytes.wrap(args.id().toArray()), Scheme.SECP256K1_ECDSA.label(), status,
                        auth.address(args.id())));
        return new LockReport(LockKind.OMNILOCK.label(), group.inputs(), 0, signatureCount(), keys, null, note);
    }

    /** Testnet runs a later build, whose source is unknown. It may give these a meaning that mainnet's does not. */
    private void refuseTestnetExtensions() {
        if (args.hasUnknownMode() || (!args.encoded().isEmpty() && !args.hasKnownAuth())) {
            throw Lock.unsupported("the args have an auth or a mode that only testnet's build of Omnilock may know");
        }
        if (group.resolved().hasCobuildWitness()) {
            throw Lock.unsupported("a witness has the cobuild layout, which changes what testnet's Omnilock verifies");
        }
    }

    /** A witness that is missing, is empty or has no lock field counts as a field with all three options absent. */
    private void readWitness() {
        Bytes first = group.firstWitness();
        try {
            witness = first == null || first.isEmpty() ? null : WitnessArgs.decode(first);
            if (witness == null) {
                return;
            }
            if (!witness.lock().isEmpty() && witness.zeroedFrom(0).equals(first)) {
                throw malformedWitness(
                        "the lock field is all zeros: it is still the placeholder that a signature replaces",
                        witness.lock().length() >= 2 * Integer.BYTES ? EXIT_FIELD_COUNT : null);
            }
            field = OmnilockField.decode(witness.lock());
        } catch (MoleculeException e) {
            throw Lock.unsupported(
                    "the witness is not strict molecule, and Omnilock accepts some that are not: " + e.getMessage());
        }
        int largest = Math.max(signature().length(), field.preimage() == null ? 0 : field.preimage().length());
        if (largest > BUFFER_BYTES) {
            throw Lock.unsupported(
                    "the signature or preimage has " + largest + " bytes, and overruns Omnilock's buffer of "
                            + BUFFER_BYTES);
        }
    }

    private void checkArgs() {
        SighashAll.checkScriptSize(group.lock(), EXIT_SCRIPT_TOO_LONG);
        if (!hasWellFormedArgs()) {
            int length = args.encoded().length();
            boolean hasBytesAfterFields = length > args.expectedLength()
                    && args.expectedLength() > OmnilockArgs.FIXED_BYTES;
            throw Lock.failure(Reason.MALFORMED_LOCK, hasBytesAfterFields ? EXIT_MOLECULE_FORMAT : EXIT_ARGS_FORMAT,
                    "the lock's args have " + length + " bytes, not " + args.expectedLength());
        }
    }

    private void readAuth() {
        switch (args.auth()) {
            case OmnilockArgs.AUTH_MULTISIG -> readMultisig();
            case OmnilockArgs.AUTH_OWNER_LOCK -> {
                if (!group.resolved().spendsLockWithHashPrefix(args.id())) {
                    throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_NO_OWNER,
                            "no input has the owner's lock, whose hash starts with " + args.id());
                }
            }
            case OmnilockArgs.AUTH_EXEC, OmnilockArgs.AUTH_DYNAMIC_LINKING ->
                throw Lock.unsupported("Omnilock's auth 0x%02x runs code from a cell dep".formatted(args.auth()));
            default -> readSingleKey();
        }
    }

    private void readSingleKey() {
        if (args.singleKeyAuth() == null) {
            throw Lock.failure(Reason.MALFORMED_LOCK, EXIT_UNKNOWN_AUTH,
                    "Omnilock has no auth 0x%02x".formatted(args.auth()));
        }
        if (field.signature() == null) {
            status = KeyStatus.ABSENT;
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_SIGNATURE_LENGTH, "it has no signature");
        }
        if (signature().length() != KeyRecovery.SIGNATURE_BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_SIGNATURE_LENGTH,
                    "the signature has " + signature().length() + " bytes, not 65");
        }
    }

    private void readMultisig() {
        Bytes first = group.firstWitness();
        if (first == null) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_SYSCALL, "it has no witness");
        }
        // extract_witness_lock takes the first field that is present for the lock field, and needs it in its buffer.
        if (first.length() < WitnessArgs.LOCK_OFFSET || WitnessArgs.LOCK_OFFSET
                + Molecule.u32(first, WitnessArgs.LOCK_OFFSET - Integer.BYTES) > SighashAll.BUFFER_BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_ENCODING, "the witness has no lock field");
        }
        // The lock reads the header from a zeroed buffer, however short the signature is.
        Bytes padding = Encoding.zeros(Math.max(0, MultisigHeader.BYTES - signature().length()));
        multisig = new MultisigSignatures(LockKind.OMNILOCK, curve, signerRules);
        multisig.read(Encoding.join(signature(), padding), args.id());
    }

    private String note() {
        SingleKeyAuth auth = args.singleKeyAuth();
        String name = switch (args.auth()) {
            case OmnilockArgs.AUTH_MULTISIG -> "multisig";
            case OmnilockArgs.AUTH_OWNER_LOCK -> "owned by the lock " + args.id();
            case OmnilockArgs.AUTH_EXEC -> "exec";
            case OmnilockArgs.AUTH_DYNAMIC_LINKING -> "dynamic linking";
            default -> auth == null ? "unknown" : auth.label();
        };
        return "auth 0x%02x, %s".formatted(args.auth(), name)
                + (args.has(Mode.TIME_LOCK) ? "; locked until since " + sinceBound() : "")
                + (args.has(Mode.SUPPLY) ? "; limits a token's supply" : "")
                + (payment == null ? "" : "; " + payment.description());
    }

    /** The exit code is null where the lock's molecule reader fails with one of several. */
    private static RejectedException malformedWitness(String message, @Nullable Integer exit) {
        return new RejectedException(
                new Rejection(Reason.MALFORMED_WITNESS, message, null, exit == null ? null : exit.toString()));
    }

    private boolean hasWellFormedArgs() {
        return args.encoded().length() == args.expectedLength();
    }

    private Since sinceBound() {
        return new Since(Molecule.u64(args.field(Mode.TIME_LOCK), 0));
    }

    private Bytes signature() {
        return Objects.requireNonNullElse(field.signature(), Bytes.EMPTY);
    }
}
