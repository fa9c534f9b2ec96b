package dev.sluice.chain.oasis.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The chain's deny list, and the operator's rules on signers. */
public final class KeyRules {
    private static final ValueType<String> KEY_TEXT = ValueType.matching("(0[xX])?\\p{XDigit}{64}",
            "a public key of 32 bytes, in hex");

    public static final Setting<Set<Bytes>> DENIED_KEYS = new Setting<>("oasis.denied-keys",
            new ValueType<>(KEY_TEXT.parser().andThen(Bytes::fromHex), Bytes::toHex).set(), "",
            "Public keys in hex to add to the chain's own deny list, as a genesis document can. They may neither sign"
                    + " nor be listed as an entity's nodes.");

    private static final String TEST_KEY = "a test key whose secret is public";
    private static final Map<String, String> BUILT_IN = Map.ofEntries(
            Map.entry("1abe11edc001ffffffffffffffffffffffffffffffffffffffffffffffffffff",
                    "the reserved key of the common pool"),
            Map.entry("1abe11edfeeaccffffffffffffffffffffffffffffffffffffffffffffffffff",
                    "the reserved key of the fee accumulator"),
            Map.entry("1abe11eddeaccfffffffffffffffffffffffffffffffffffffffffffffffffff",
                    "the reserved key of governance deposits"),
            Map.entry("8a4a49afa334bd61da65766d9b2cc8e7c263ba9a446f36e5227f3ec5c0988825",
                    "the reserved key of the burn address"),
            Map.entry("4ea5328f943ef6f66daaed74cb0e99c3b1c45f76307b425003dbc7cb3638ed35", TEST_KEY),
            Map.entry("2dd4ca7b065c19014851507e2644d4f62e152dc13ab32f3241300224e4f50c6a", TEST_KEY),
            Map.entry("75da08e32ec820b4fe362b55092bc319e87c5fa47b6420357b331e98f6c0c1ba", TEST_KEY),
            Map.entry("c7c277acfd0529a3495fe405cb9e1df1d8dcba490a060f5ec1d81e1ca0f84432", TEST_KEY),
            Map.entry("d64294e9ef5a22b3e68b31ba2baff8a227849ecfc58c7eb57b2c9b6faed47715", TEST_KEY),
            Map.entry("ece186bd42b6007e52155c758b22cbd8308e2a346e11ec46d3ad21fa892e5b33", TEST_KEY),
            Map.entry("f384cd8b0472058f1a097a4ad0b8831619a8aeb48f17d79d3dfaf1a9d2a6c2cf", TEST_KEY),
            Map.entry("9d41a874b80e39a40c9644e964f0e4f967100c91654bfd7666435fe906af060f", TEST_KEY));

    private final Map<Bytes, String> denied = new HashMap<>();
    private final SignerRules signerRules;

    KeyRules(Policy policy) {
        policy.get(DENIED_KEYS).forEach(key -> denied.put(key, "a key in " + DENIED_KEYS.key()));
        BUILT_IN.forEach((hex, what) -> denied.put(Bytes.fromHex(hex), what + ", which nodes refuse"));
        this.signerRules = new SignerRules(policy);
    }

    /** @param subject what the key signs, such as "the transaction" */
    void admitSigner(Scheme scheme, Bytes key, String subject) {
        if (denied.containsKey(key)) {
            throw forbidden(subject + " is signed by", key);
        }
        Rejection objection = signerRules.checkSigner(scheme, key);
        if (objection != null) {
            throw new RejectedException(objection.reason(), subject + ": " + objection.message());
        }
    }

    void admitListedNode(Bytes key) {
        if (denied.containsKey(key)) {
            throw forbidden("the entity lists the node", key);
        }
    }

    private RejectedException forbidden(String use, Bytes key) {
        return new RejectedException(Reason.FORBIDDEN_KEY, use + " " + key + ", " + denied.get(key));
    }
}
