package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.p256.P256Signature;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * JoyID's lock field for a main key: mode 1, the P-256 key, r and s, and the two parts of a WebAuthn assertion.
 *
 * @param key x and y
 */
public record WebAuthnAssertion(Bytes key, Bytes signature, Bytes authenticatorData, Bytes clientData) {
    /** The transaction's message has this many zeros for a lock field, whatever the field's real length. */
    public static final int PLACEHOLDER_BYTES = 129;
    public static final Bytes CLIENT_DATA_PREFIX = Encoding.ascii("{\"type\":\"webauthn.get\",\"challenge\":\"");
    private static final int MAIN_KEY_MODE = 1;
    private static final int KEY_END = 65;
    private static final int CLIENT_DATA_OFFSET = PLACEHOLDER_BYTES + 37;

    /** Null if the field has any other shape. */
    public static @Nullable WebAuthnAssertion decode(Bytes field) {
        if (field.length() < CLIENT_DATA_OFFSET || field.at(0) != MAIN_KEY_MODE
                || !field.slice(CLIENT_DATA_OFFSET).startsWith(CLIENT_DATA_PREFIX)) {
            return null;
        }
        return new WebAuthnAssertion(field.slice(1, KEY_END), field.slice(KEY_END, PLACEHOLDER_BYTES),
                field.slice(PLACEHOLDER_BYTES, CLIENT_DATA_OFFSET), field.slice(CLIENT_DATA_OFFSET));
    }

    /** The challenge for a transaction's message: its hex digits, in base64url. */
    public static Bytes challengeFor(Bytes message) {
        return base64url(Encoding.ascii(message.toHex()));
    }

    public static Bytes base64url(Bytes bytes) {
        return Bytes.wrap(Base64.getUrlEncoder().withoutPadding().encode(bytes.toArray()));
    }

    public Bytes encode() {
        return Encoding.join(Encoding.octets(MAIN_KEY_MODE), key, signature, authenticatorData, clientData);
    }

    /** Whether the client data's first challenge is exactly this one. */
    public boolean hasChallenge(Bytes challenge) {
        return clientData.startsWith(Encoding.join(CLIENT_DATA_PREFIX, challenge, Encoding.ascii("\"")));
    }

    /** Whether the challenge occurs anywhere in the client data. */
    public boolean mentions(Bytes challenge) {
        return new String(clientData.toArray(), StandardCharsets.ISO_8859_1)
                .contains(new String(challenge.toArray(), StandardCharsets.ISO_8859_1));
    }

    public Bytes uncompressedKey() {
        return Encoding.join(Encoding.octets(4), key);
    }

    public Bytes compressedKey() {
        return Encoding.join(Encoding.octets(2 + key.at(key.length() - 1) % 2), key.slice(0, key.length() / 2));
    }

    /** The ECDSA digest, as in section 7.2 of WebAuthn. */
    public byte[] digest() {
        return Encoding.join(authenticatorData, Bytes.wrap(clientData.read(Hashes::sha256))).read(Hashes::sha256);
    }

    public P256Signature toVerify() {
        return new P256Signature(uncompressedKey().toArray(), digest(), signature.toArray());
    }
}
