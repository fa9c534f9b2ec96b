package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.diagnosis.InputDigests.Digest;
import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.lock.SignatureForms;
import dev.sluice.chain.bitcoin.lock.SignatureForms.Flaw;
import dev.sluice.chain.bitcoin.lock.SignatureForms.Form;
import dev.sluice.chain.bitcoin.lock.Template;
import dev.sluice.chain.bitcoin.lock.Wrapping;
import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries the failed signatures of one input under the usual mistakes. The first that verifies is the cause. */
final class InputDiagnosis {
    /** How many other amounts, indexes or keys are tried. */
    private static final int MAX_ALTERNATIVES = 200;
    private static final List<Integer> HASH_TYPES = List.of(0x01, 0x02, 0x03, 0x81, 0x82, 0x83);

    private final ResolvedTransaction resolved;
    private final int index;
    private final Output spent;
    private final Lock lock;
    private final RuleSet rules;
    private final List<Bytes> items;
    private final List<Bytes> keys;
    private final InputDigests digests;
    private final SignatureTrials signatures;
    private final Secp256k1 curve;
    private final Trials trials;
    /** The signatures that verify under no key of the lock. */
    private final List<Bytes> failed = new ArrayList<>();

    InputDiagnosis(ResolvedTransaction resolved, int index, Secp256k1 curve, Trials trials) {
        this.resolved = resolved;
        this.index = index;
        this.spent = resolved.spent().get(index);
        this.lock = resolved.lock(index);
        this.rules = resolved.rules(index);
        this.items = Objects.requireNonNullElse(lock.items(), List.of());
        trials.chargeItems(items.size());
        this.keys = Keys.of(lock);
        trials.chargeItems(keys.size());
        this.digests = new InputDigests(resolved, index, lock, new Sighashes(resolved.tx(), resolved.spent()), trials);
        this.signatures = new SignatureTrials(lock.wrapping().scheme(), curve, trials);
        this.curve = curve;
        this.trials = trials;
    }

    Optional<Cause> diagnose(ScriptFailure failure) {
        // A script that fails before the innermost one runs is not the lock's, and nor are its keys.
        boolean lockRan = failure.stage() == lock.wrapping().stage() || failure.error() == ScriptError.CLEANSTACK;
        if (!lockRan) {
            return spentAsP2wpkh();
        }
        return otherKeyEncoding().or(this::spentAsP2wpkh).or(this::sortSignatures)
                .or(this::otherAlgorithm).or(this::wrongScriptCode).or(this::scriptCodeLength).or(this::wrongAmount)
                .or(this::wrongHashType).or(this::otherInput).or(this::changedDigest).or(this::keyPathDigest)
                .or(this::tweakedKey).or(this::untweakedKey);
    }

    private Optional<Cause> otherKeyEncoding() {
        if (!(lock.template() instanceof Template.KeyHash(Bytes hash)) || items.isEmpty()) {
            return Optional.empty();
        }
        return Keys.reencoded(items.getLast(), hash, curve).map(key -> new Cause("other-key-encoding", "Input " + index
                + " shows the right key in the wrong encoding. The address was made from its "
                + (key.length() == 33 ? "compressed" : "uncompressed") + " form, so sign with that."));
    }

    private Optional<Cause> spentAsP2wpkh() {
        List<Bytes> witness = resolved.tx().inputs().get(index).witness();
        if (!digests.isTaproot() || witness.size() != 2 || !Der.isStrict(witness.getFirst())) {
            return Optional.empty();
        }
        Bytes code = InputDigests.withLength(InputDigests.keyHashScript(Keys.hash160(witness.getLast())));
        return new SignatureTrials(Scheme.SECP256K1_ECDSA, curve, trials).signer(witness.getFirst(),
                type -> digests.bip143(code, type), List.of(witness.getLast())) < 0
                        ? Optional.empty()
                        : Optional.of(new Cause("spent-as-p2wpkh", "Input " + index
                                + " spends a taproot output, but was"
                                + " signed as P2WPKH. Give one Schnorr signature over the digest of BIP-341, and no key."));
    }

    /** Collects the signatures that fail, and names one that fails only by its encoding. */
    private Optional<Cause> sortSignatures() {
        Set<Bytes> keySet = new HashSet<>(keys);
        for (Bytes item : new LinkedHashSet<>(items)) {
            Form form = keySet.contains(item) ? null : SignatureForms.of(item, signatures.scheme(), rules);
            if (form == null) {
                continue;
            }
            int signer = signatures.signer(form.signature(), digests.right(), keys);
            if (signer >= 0 && form.flaw() == Flaw.NO_HASH_TYPE) {
                return cause("missing-hash-type", signer, "left the hash type off a good signature. Append the byte "
                        + hex(HashType.of(form.signature())) + ".");
            }
            if (signer >= 0 && form.flaw() == Flaw.COMPACT) {
                return cause("compact-signature", signer,
                        "wrote a good signature as r and s in 64 bytes. Encode it in DER.");
            }
            if (signer < 0 && form.flaw() != Flaw.NO_HASH_TYPE && form.flaw() != Flaw.COMPACT) {
                failed.add(form.signature());
            }
        }
        return Optional.empty();
    }

    private Optional<Cause> otherAlgorithm() {
        if (digests.isTaproot()) {
            return Optional.empty();
        }
        Bytes code = digests.scriptCode();
        String advice = "signed the original digest. Sign that of BIP-143, which covers the amount spent.";
        return attempt("legacy-digest", advice, type -> digests.isBip143Due(type) ? digests.legacy(code, type) : null)
                .or(() -> attempt("legacy-digest", advice, type -> rules.isBsv() && digests.isBip143Due(type)
                        ? digests.legacy(code, type ^ HashType.FORKID)
                        : null))
                .or(() -> attempt("segwit-digest",
                        "signed the digest of BIP-143. This input takes the original digest.",
                        type -> digests.isBip143Due(type)
                                ? null
                                : digests.bip143(InputDigests.withLength(code), type)));
    }

    private Optional<Cause> wrongScriptCode() {
        if (digests.isTaproot()) {
            return Optional.empty();
        }
        Map<Bytes, String> codes = new LinkedHashMap<>(Map.of(spent.script(), "the spent output's script"));
        Bytes unlocking = resolved.tx().inputs().get(index).script();
        Bytes inner = spent.isPayToScriptHash() && !unlocking.isEmpty() ? unlocking.slice(1) : spent.script();
        WitnessProgram program = WitnessProgram.parse(inner);
        if (program != null) {
            codes.putIfAbsent(inner, "the witness program");
            codes.putIfAbsent(program.program(), "the witness program's hash");
        }
        String right = lock.script().isEmpty()
                ? "the key's P2PKH script, " + digests.scriptCode()
                : (program == null ? "the redeem script" : "the witness script");
        return firstOf(codes.keySet().stream(), code -> attempt("wrong-script-code",
                "used " + codes.get(code) + " as the script code. Use " + right + ".", digests.withScriptCode(code)));
    }

    private Optional<Cause> scriptCodeLength() {
        Bytes code = digests.scriptCode();
        Bytes once = InputDigests.withLength(code);
        Bytes repeated = new WireWriter().compactSize(code.length()).bytes(once).toBytes();
        return firstOf(Stream.of(code, InputDigests.withLength(once), repeated), field -> attempt("script-code-length",
                "hashed the script code " + (field.equals(code) ? "without its length" : "with its length twice")
                        + ". BIP-143 has the length once, before the script.",
                type -> digests.isBip143Due(type) ? digests.bip143(field, type) : null));
    }

    private Optional<Cause> wrongAmount() {
        Stream<Long> amounts = Stream.concat(Stream.of(0L, spent.value() - 1, spent.value() + 1),
                resolved.tx().outputs().stream().map(Output::value));
        return firstOf(amounts.distinct(), amount -> attempt("wrong-amount", "signed for an amount of " + amount
                + " satoshis, but the spent output supplied holds " + spent.value()
                + ". Check that output, and sign for its exact amount.",
                digests.at(index, new Output(amount, spent.script()))));
    }

    private Optional<Cause> wrongHashType() {
        Stream<Integer> types = HASH_TYPES.stream();
        if (rules.isBsv()) {
            types = types
                    .flatMap(type -> Stream.of(type | HashType.FORKID, type | HashType.FORKID | HashType.CHRONICLE));
        } else if (digests.isTaproot()) {
            types = Stream.concat(Stream.of(HashType.DEFAULT), types);
        }
        return firstOf(types, type -> attempt("wrong-hash-type", type == HashType.DEFAULT
                ? "signed under the hash type DEFAULT, but appended another. Append nothing."
                : "signed under the hash type " + hex(type)
                        + ", but labelled the signature otherwise. End it with that byte.",
                _ -> digests.right().of(type)));
    }

    private Optional<Cause> otherInput() {
        // A taproot digest covers all the spent outputs, which stay in their places.
        return firstOf(IntStream.range(0, resolved.spent().size()).filter(other -> other != index).boxed(),
                other -> attempt("other-input",
                        "signed the digest for input " + other + ". Sign with this input's index.",
                        digests.at(other, digests.isTaproot() ? resolved.spent().get(other) : spent)));
    }

    private Optional<Cause> changedDigest() {
        return attempt("hashed-again", "hashed the digest once more. Use a function that signs 32 bytes as they are.",
                rightThen(Hashes::sha256))
                .or(() -> attempt("reversed-digest", "signed the digest's bytes in reverse. Sign them in the order that"
                        + " SHA-256 gives.", rightThen(digest -> Transaction.reversed(Bytes.wrap(digest)).toArray())));
    }

    private Optional<Cause> keyPathDigest() {
        return lock.wrapping() == Wrapping.TAPSCRIPT
                ? attempt("key-path-digest", "signed the key path's digest. In a script path, include the leaf's hash"
                        + " (BIP-342).", digests::keyPath)
                : Optional.empty();
    }

    private Optional<Cause> tweakedKey() {
        trials.charge(keys.size());
        List<Bytes> tweaked = keys.stream().map(key -> Keys.tweaked(key, curve))
                .map(key -> digests.isTaproot() && !key.isEmpty() ? Keys.xOnly(key) : key).toList();
        return attempt("tweaked-key",
                "applied a taproot tweak to its key, but the lock holds the plain key. Sign without"
                        + " the tweak.",
                digests.right(), tweaked);
    }

    private Optional<Cause> untweakedKey() {
        if (lock.wrapping() != Wrapping.TAPROOT_KEY || failed.isEmpty()) {
            return Optional.empty();
        }
        Stream<Bytes> shown = IntStream.range(0, resolved.spent().size()).boxed()
                .flatMap(input -> Keys.shownBy(resolved.tx().inputs().get(input), resolved.spent().get(input)));
        return firstOf(
                Stream.concat(trials.namedKeys().stream().filter(Keys::isKey), shown).map(Keys::xOnly).distinct(),
                key -> {
                    trials.charge(1);
                    Bytes tweaked = Keys.tweaked(key, curve);
                    return tweaked.isEmpty() || !keys.contains(Keys.xOnly(tweaked))
                            ? Optional.empty()
                            : attempt("untweaked-key", "used the internal key " + key + ". Tweak it as BIP-341 says"
                                    + " before signing.", digests.right(), List.of(key));
                });
    }

    private Digest rightThen(UnaryOperator<byte[]> change) {
        return type -> {
            byte[] digest = digests.right().of(type);
            return digest == null ? null : change.apply(digest);
        };
    }

    private Optional<Cause> attempt(String name, String mistake, Digest digest) {
        return attempt(name, mistake, digest, keys);
    }

    private Optional<Cause> attempt(String name, String mistake, Digest digest, List<Bytes> candidates) {
        for (Bytes signature : failed) {
            int signer = signatures.signer(signature, digest, candidates);
            if (signer >= 0) {
                return cause(name, signer, mistake);
            }
        }
        return Optional.empty();
    }

    private Optional<Cause> cause(String name, int signer, String mistake) {
        String who = lock.template() instanceof Template.Multisig ? "key " + signer + " of input " : "input ";
        return Optional.of(new Cause(name, "The signer of " + who + index + " " + mistake));
    }

    private static <T> Optional<Cause> firstOf(Stream<T> alternatives, Function<T, Optional<Cause>> attempt) {
        return alternatives.limit(MAX_ALTERNATIVES).map(attempt).flatMap(Optional::stream).findFirst();
    }

    private static String hex(int hashType) {
        return "0x" + HexFormat.of().toHexDigits((byte) hashType);
    }
}
