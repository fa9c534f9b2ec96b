package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.rules.MultisigHeader;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.rules.WitnessArgs;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The signatures of one script group, read more leniently than its lock reads them. */
interface Unlock {
    /** The mistake behind the first signature that fails, if one is proved. */
    Optional<Mistake> diagnose();

    /** The group's first witness with only the signatures worth keeping. It tells {@code changes} of each change. */
    Bytes repair(SignerRules signerRules, Consumer<String> changes);

    /** Null if the group has no signatures that can be read. */
    static @Nullable Unlock of(LockKind kind, ScriptGroup group, Crypto crypto, Trials trials) {
        WitnessArgs witness = WitnessArgs.orNull(group.firstWitness());
        if (witness == null) {
            return null;
        }
        trials.chargeBytes(group.witnessBytes());
        return switch (kind) {
            case QUANTUM -> QuantumUnlock.of(group, witness, crypto, trials);
            case JOYID -> JoyIdUnlock.of(group, witness, trials);
            default -> {
                Secp256k1Field field = Secp256k1Field.of(kind, group.lock().args(), witness.lock());
                yield field == null ? null : new Secp256k1Unlock(group, witness, field, crypto.secp256k1(), trials);
            }
        };
    }

    /**
     * Picks at most M of the keys that have signed. It leaves room for required keys that have not, and then prefers keys
     * that the policy allows, and those early in the list.
     */
    static Set<Integer> choose(MultisigHeader header, Set<Integer> signed, Predicate<Integer> isForbidden) {
        Stream<Integer> optional = signed.stream().filter(key -> key >= header.required())
                .sorted(Comparator.comparing(isForbidden::test).thenComparing(Comparator.naturalOrder()))
                .limit(header.threshold() - header.required());
        return Stream.concat(signed.stream().filter(key -> key < header.required()), optional)
                .collect(Collectors.toSet());
    }
}
