package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.KeyRecovery;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.rules.SighashAll;
import dev.sluice.chain.ckb.rules.WitnessArgs;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Diagnoses and repairs the signatures of any secp256k1 lock. */
final class Secp256k1Unlock implements Unlock {
    private final ScriptGroup group;
    private final WitnessArgs witness;
    private final Secp256k1Field field;
    private final Secp256k1 curve;
    private final Trials trials;
    private final Bytes placeholder;
    private final Bytes message;
    private final Bytes digest;

    /** A signature that verifies, its uncompressed key, and the id under which the lock lists that key. */
    private record Signed(Bytes signature, Bytes key, Bytes id) {}

    Secp256k1Unlock(ScriptGroup group, WitnessArgs witness, Secp256k1Field field, Secp256k1 curve, Trials trials) {
        this.group = group;
        this.witness = witness;
        this.field = field;
        this.curve = curve;
        this.trials = trials;
        trials.chargeItems(field.signatures().size());
        this.placeholder = field.placeholder(field.header().threshold());
        this.message = SighashAll.message(group, witness.withLock(placeholder));
        this.digest = field.auth().digest(message);
    }

    @Override
    public Optional<Mistake> diagnose() {
        return field.signatures().stream()
                .filter(signature -> !signature.equals(Secp256k1Field.UNFILLED_SLOT)
                        && verify(digest, signature) == null)
                .findFirst().flatMap(this::diagnose);
    }

    @Override
    public Bytes repair(SignerRules signerRules, Consumer<String> changes) {
        Map<Integer, Signed> byKey = new LinkedHashMap<>();
        for (int i = 0; i < field.signatures().size(); i++) {
            Signed signed = verifyOrMend(i, changes);
            if (signed != null) {
                assign(signed, byKey, changes);
            }
        }
        Set<Integer> chosen = Unlock.choose(field.header(), byKey.keySet(),
                key -> isForbidden(signerRules, Objects.requireNonNull(byKey.get(key))));
        List<Bytes> kept = new ArrayList<>();
        byKey.forEach((key, signed) -> {
            if (chosen.contains(key)) {
                kept.add(signed.signature());
            } else {
                changes.accept("dropped the surplus signature of key " + key);
            }
        });
        return witness.withLock(field.encode(kept, field.header().threshold()));
    }

    private Optional<Mistake> diagnose(Bytes signature) {
        return Variants.reencodings(field.auth(), signature).find(mended -> verify(digest, mended) != null)
                .or(() -> hashesUncompressedKey(signature) ? Optional.of(Mistake.OTHER_KEY_ENCODING) : Optional.empty())
                .or(() -> Variants.digests(field.auth(), message).find(other -> verify(other, signature) != null))
                .or(() -> Variants.sighashMessages(group, witness, placeholder, field.wrongPlaceholders(), trials)
                        .find(other -> verify(field.auth().digest(other), signature) != null));
    }

    /** Returns null for a signature that is dropped. */
    private @Nullable Signed verifyOrMend(int index, Consumer<String> changes) {
        Bytes signature = field.signatures().get(index);
        if (signature.equals(Secp256k1Field.UNFILLED_SLOT)) {
            changes.accept("dropped the unfilled slot " + index);
            return null;
        }
        Signed signed = verify(digest, signature);
        if (signed != null) {
            return signed;
        }
        for (Bytes mended : Variants.reencodings(field.auth(), signature).values()) {
            signed = verify(digest, mended);
            if (signed != null) {
                changes.accept("corrected the recovery id of signature " + index);
                return signed;
            }
        }
        changes.accept("dropped signature " + index + ", which does not verify against any of the lock's keys");
        return null;
    }

    /** Gives the signature to the first free entry that lists its key, as the lock does. */
    private void assign(Signed signed, Map<Integer, Signed> byKey, Consumer<String> changes) {
        for (int key = 0; key < field.ids().size(); key++) {
            if (field.ids().get(key).equals(signed.id()) && !field.header().isNeverMatched(field.kind(), key)
                    && byKey.putIfAbsent(key, signed) == null) {
                return;
            }
        }
        int key = field.ids().indexOf(signed.id());
        changes.accept(byKey.containsKey(key)
                ? "dropped a duplicate signature of key " + key
                : "dropped the signature of key " + key + ", which the legacy multisig never matches");
    }

    /** Null unless one of the lock's keys signed this digest. */
    private @Nullable Signed verify(Bytes someDigest, Bytes signature) {
        Bytes key = recover(someDigest, signature);
        if (key == null) {
            return null;
        }
        Bytes id = field.auth().idOf(key, signature.at(0));
        return field.ids().contains(id) ? new Signed(signature, key, id) : null;
    }

    private boolean hashesUncompressedKey(Bytes signature) {
        Bytes key = field.auth() == SingleKeyAuth.CKB ? recover(digest, signature) : null;
        return key != null && (field.ids().contains(CkbHash.blake160(key))
                || field.ids().contains(CkbHash.blake160(key.slice(1))));
    }

    private @Nullable Bytes recover(Bytes someDigest, Bytes signature) {
        trials.charge(1);
        try {
            return KeyRecovery.signer(curve, field.auth(), someDigest, signature);
        } catch (RejectedException _) {
            return null;
        }
    }

    private static boolean isForbidden(SignerRules rules, Signed signed) {
        return rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, signed.key(), signed.id()) != null;
    }
}
