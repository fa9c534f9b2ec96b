package dev.sluice.validation;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.spi.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operator's rules on which keys and schemes may sign. They apply only to keys that sign. A lock that lists a
 * denied key can still be spent by its other keys, so funds can be moved away from a stolen key.
 */
public final class SignerRules {
    private static final ValueType<Bytes> KEY = new ValueType<>(SignerRules::parseKey, Bytes::toHex);
    private static final List<String> SCHEMES = Stream
            .concat(Stream.of(PolicySettings.ALL), Arrays.stream(Scheme.values()).map(Scheme::label))
            .toList();

    static final Setting<Set<Bytes>> DENIED_KEYS = new Setting<>("denied-keys", KEY.set(), "",
            "Keys that may not sign, in hex: public keys, or their hashes as lock reports show them.");
    static final Setting<Set<String>> ALLOWED_SCHEMES = new Setting<>("allowed-schemes",
            ValueType.oneOf(SCHEMES, label -> label).set(), PolicySettings.ALL,
            "Signature schemes that signers may use, as lock reports name them.");

    private final Set<Bytes> deniedKeys;
    private final Set<Bytes> deniedXCoordinates;
    private final Set<String> allowedSchemes;

    public SignerRules(Policy policy) {
        this.deniedKeys = policy.get(DENIED_KEYS);
        this.deniedXCoordinates = deniedKeys.stream().map(SignerRules::xCoordinate).collect(Collectors.toSet());
        this.allowedSchemes = policy.get(ALLOWED_SCHEMES);
    }

    /**
     * The rejection for a signer, or null if it is allowed.
     *
     * @param forms every form in which an operator might have listed the key, such as itself and its hash
     */
    public @Nullable Rejection checkSigner(Scheme scheme, Bytes... forms) {
        if (!PolicySettings.includes(allowedSchemes, scheme.label())) {
            return Rejection.of(Reason.FORBIDDEN_SCHEME, "the policy does not allow " + scheme.label() + " signatures");
        }
        if (!deniedKeys.isEmpty()) {
            for (Bytes form : forms) {
                if (deniedKeys.contains(form)) {
                    return denied(form);
                }
            }
        }
        return null;
    }

    /** As {@link #checkSigner}, but matches any encoding of the key: keys with the same x have the same owner. */
    public @Nullable Rejection checkSecp256k1Signer(Scheme scheme, Bytes publicKey, Bytes... hashes) {
        Rejection objection = checkSigner(scheme, hashes);
        return objection == null && !deniedKeys.isEmpty() && deniedXCoordinates.contains(xCoordinate(publicKey))
                ? denied(publicKey)
                : objection;
    }

    /** If false, a validator can skip hashing keys. */
    public boolean deniesAnyKey() {
        return !deniedKeys.isEmpty();
    }

    private static Bytes xCoordinate(Bytes key) {
        return key.length() == 33 || key.length() == 65 ? key.slice(1, 33) : key;
    }

    private static Rejection denied(Bytes key) {
        return Rejection.of(Reason.FORBIDDEN_KEY, "signed by " + key + ", a key that the policy denies");
    }

    private static Bytes parseKey(String text) {
        if (!text.matches("(0[xX])?(\\p{XDigit}{2}){20,65}")) {
            throw new IllegalArgumentException("expected a key or key hash of 20 to 65 bytes, in hex");
        }
        return Bytes.fromHex(text);
    }
}
