package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.lock.Template;
import dev.sluice.chain.bitcoin.lock.Templates;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.json.ImportException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Completes one input of a PSBT as BIP-174's Input Finalizer does, with BIP-371's taproot fields. Like Bitcoin Core, it
 * takes a multisig's first signatures in the order of the keys. Unlike a finalizer, it goes on with too few, so that the
 * verdict can show who has signed. It verifies nothing.
 */
final class PsbtFinalizer {
    private static final int PARTIAL_SIG = 0x02;
    private static final int SIGHASH_TYPE = 0x03;
    private static final int REDEEM_SCRIPT = 0x04;
    private static final int WITNESS_SCRIPT = 0x05;
    private static final int TAP_KEY_SIG = 0x13;
    private static final int TAP_SCRIPT_SIG = 0x14;
    private static final int TAP_LEAF_SCRIPT = 0x15;
    private static final int MUSIG2_PARTIAL_SIG = 0x1c;
    private static final int KEY_HASH_BYTES = 20;
    private static final int X_ONLY_BYTES = 32;
    private static final int SCHNORR_BYTES = 64;

    /** A stack for one script, with the signatures in it by their keys, and how many more it needs. */
    private record Solution(List<Bytes> stack, Map<Bytes, Bytes> signatures, int missing) {
        static final Solution UNSIGNED = new Solution(List.of(), Map.of(), 1);

        Solution followedBy(Bytes... items) {
            return new Solution(Stream.concat(stack.stream(), Stream.of(items)).toList(), signatures, missing);
        }

        long size() {
            return stack.stream().mapToLong(item -> 1 + item.length()).sum();
        }
    }

    /** Complete before partial, partial before unsigned, and then the cheapest. */
    private static final Comparator<Solution> BEST_FIRST = Comparator
            .comparing((Solution solution) -> solution.signatures().isEmpty())
            .thenComparingInt(Solution::missing).thenComparingLong(Solution::size);

    private final PsbtMap map;
    private Set<Bytes> signers = Set.of();

    PsbtFinalizer(PsbtMap map) {
        this.map = map;
    }

    /** The keys whose signatures {@link #complete} has used. */
    Set<Bytes> signers() {
        return signers;
    }

    /** Throws {@link ImportException} if the input has signatures that it can't place. */
    Input complete(Input input, Output spent) {
        Bytes script = spent.script();
        List<Bytes> redeem = List.of();
        if (spent.isPayToScriptHash()) {
            script = script(REDEEM_SCRIPT, "redeem script");
            if (script == null) {
                return input;
            }
            redeem = List.of(script);
        }
        WitnessProgram program = WitnessProgram.parse(script);
        Solution solution = program == null ? solveEcdsa(Templates.ofScript(script)) : solveProgram(program);
        solution.signatures().values()
                .forEach(signature -> checkHashType(signature, program != null && program.isTaproot()));
        signers = solution.signatures().keySet();
        return program == null
                ? input.withScript(pushes(solution.followedBy(redeem.toArray(Bytes[]::new)).stack()))
                : input.withScript(pushes(redeem)).withWitness(solution.stack());
    }

    private Solution solveProgram(WitnessProgram program) {
        if (program.isTaproot()) {
            return solveTaproot(program.program());
        }
        if (program.version() != 0) {
            return solveEcdsa(Template.OTHER);
        }
        if (program.program().length() == KEY_HASH_BYTES) {
            return solveEcdsa(new Template.KeyHash(program.program()));
        }
        Bytes script = script(WITNESS_SCRIPT, "witness script");
        return script == null ? Solution.UNSIGNED : solveEcdsa(Templates.ofScript(script)).followedBy(script);
    }

    /** An input that nobody has signed may still lack its scripts. */
    private @Nullable Bytes script(int type, String what) {
        return map.all(PARTIAL_SIG).isEmpty() ? map.get(type) : map.required(type, what);
    }

    private Solution solveEcdsa(Template template) {
        Map<Bytes, Bytes> signatures = map.all(PARTIAL_SIG);
        Solution solution = solve(template, signatures);
        if (solution == null && !signatures.isEmpty()) {
            throw unknownScript();
        }
        return solution == null ? Solution.UNSIGNED : solution;
    }

    private Solution solveTaproot(Bytes outputKey) {
        Bytes keyPath = map.get(TAP_KEY_SIG);
        if (keyPath != null) {
            return new Solution(List.of(keyPath), Map.of(outputKey, keyPath), 0);
        }
        // The key data of a script signature is the public key and then the leaf's hash.
        Map<Bytes, Map<Bytes, Bytes>> signaturesByLeaf = new HashMap<>();
        map.all(TAP_SCRIPT_SIG).forEach((data, signature) -> {
            if (data.length() != 2 * X_ONLY_BYTES) {
                throw map.fault("has a taproot script signature that names no key and leaf");
            }
            signaturesByLeaf.computeIfAbsent(data.slice(X_ONLY_BYTES), _ -> new HashMap<>())
                    .put(data.slice(0, X_ONLY_BYTES), signature);
        });
        List<Solution> solutions = new ArrayList<>();
        Set<Bytes> unsolved = new HashSet<>(signaturesByLeaf.keySet());
        map.all(TAP_LEAF_SCRIPT).forEach((control, leaf) -> {
            if (leaf.isEmpty() || leaf.at(leaf.length() - 1) != Taproot.TAPSCRIPT_LEAF) {
                return;
            }
            Bytes script = leaf.slice(0, leaf.length() - 1);
            Bytes hash = Bytes.wrap(Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script));
            Solution solution = solve(Templates.ofTapscript(script), signaturesByLeaf.getOrDefault(hash, Map.of()));
            if (solution != null) {
                solutions.add(solution.followedBy(script, control));
                unsolved.remove(hash);
            }
        });
        Solution best = solutions.stream().min(BEST_FIRST).orElse(Solution.UNSIGNED);
        if (best.missing() > 0 && !unsolved.isEmpty()) {
            throw unknownScript();
        }
        if (best.missing() > 0 && !map.all(MUSIG2_PARTIAL_SIG).isEmpty()) {
            throw map.fault("has MuSig2 partial signatures, which Sluice does not aggregate; run finalizepsbt");
        }
        if (best.signatures().isEmpty() && !map.all(PARTIAL_SIG).isEmpty()) {
            throw map.fault("spends a taproot output, but has only ECDSA signatures");
        }
        return best;
    }

    /** Null for a script of no common shape. */
    private static @Nullable Solution solve(Template template, Map<Bytes, Bytes> signatures) {
        return switch (template) {
            case Template.Key(Bytes key) -> {
                Bytes signature = signatures.get(key);
                yield signature == null
                        ? Solution.UNSIGNED
                        : new Solution(List.of(signature), Map.of(key, signature), 0);
            }
            // Failing the right key, another one is shown, so that the verdict names the mismatch.
            case Template.KeyHash(Bytes hash) -> signatures.entrySet().stream()
                    .min(Comparator.comparing(entry -> !hash.equals(Bytes.wrap(entry.getKey().read(Hashes::hash160)))))
                    .map(entry -> new Solution(List.of(entry.getValue(), entry.getKey()), Map.ofEntries(entry), 0))
                    .orElse(Solution.UNSIGNED);
            case Template.Multisig multisig -> solveMultisig(multisig, signatures);
            default -> null;
        };
    }

    private static Solution solveMultisig(Template.Multisig lock, Map<Bytes, Bytes> signatures) {
        boolean hasSlots = lock.counting() != Template.Counting.CHECKMULTISIG;
        List<Bytes> stack = new ArrayList<>(hasSlots ? List.of() : List.of(Bytes.EMPTY));
        Map<Bytes, Bytes> used = new HashMap<>();
        int missing = lock.threshold();
        for (Bytes key : lock.keys()) {
            Bytes signature = missing > 0 ? signatures.get(key) : null;
            if (signature != null) {
                stack.add(signature);
                used.put(key, signature);
                missing--;
            } else if (hasSlots) {
                stack.add(Bytes.EMPTY);
            }
        }
        return new Solution(hasSlots ? stack.reversed() : stack, used, missing);
    }

    private void checkHashType(Bytes signature, boolean isSchnorr) {
        int actual = signature.isEmpty() || (isSchnorr && signature.length() == SCHNORR_BYTES)
                ? 0
                : signature.at(signature.length() - 1);
        long required = map.uint32(SIGHASH_TYPE, actual);
        // DEFAULT means ALL for ECDSA, and some wallets write ALL for taproot while they sign with DEFAULT.
        if (Math.max(required, 1) != Math.max(actual, 1)) {
            throw map.fault(
                    "requires the hash type 0x%02x, and has a signature of type 0x%02x, which a finalizer refuses"
                            .formatted(required, actual));
        }
    }

    private ImportException unknownScript() {
        return map.fault("is not finalized, and its signatures are for no single-key or multisig script in it;"
                + " run finalizepsbt");
    }

    private static Bytes pushes(List<Bytes> items) {
        var script = new WireWriter();
        items.forEach(item -> script.bytes(Op.push(item)));
        return script.toBytes();
    }
}
