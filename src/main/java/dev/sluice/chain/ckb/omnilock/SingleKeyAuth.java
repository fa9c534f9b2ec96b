package dev.sluice.chain.ckb.omnilock;

import static dev.sluice.chain.ckb.wire.Encoding.ascii;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.Arrays;
import org.bouncycastle.crypto.digests.KeccakDigest;
import org.jspecify.annotations.Nullable;

/**
 * The Omnilock auth methods in which one secp256k1 key signs, each in the manner of one chain's wallets. Follows
 * {@code ckb_verify_identity} in the lock's {@code ckb_identity.h}.
 */
public enum SingleKeyAuth {
    CKB(0x00, "CKB"),
    ETHEREUM(0x01, "Ethereum"),
    EOS(0x02, "EOS"),
    TRON(0x03, "Tron"),
    BITCOIN(0x04, "Bitcoin"),
    DOGECOIN(0x05, "Dogecoin"),
    ETHEREUM_DISPLAYED(0x12, "Ethereum with a readable message");

    // BIP-137's header bytes, four to an address type: uncompressed, compressed, P2SH-wrapped segwit and native segwit.
    public static final int FIRST_HEADER = 27;
    public static final int LAST_HEADER = 42;
    public static final int COMPRESSED_HEADER = 31;
    private static final int P2SH_HEADER = 35;
    private static final int SEGWIT_HEADER = 39;

    private final int code;
    private final String label;

    SingleKeyAuth(int code, String label) {
        this.code = code;
        this.label = label;
    }

    public static @Nullable SingleKeyAuth of(int code) {
        return Arrays.stream(values()).filter(auth -> auth.code == code).findAny().orElse(null);
    }

    public int code() {
        return code;
    }

    public String label() {
        return label;
    }

    /** Whether a signature is a BIP-137 header byte, r and s. If not, it is r, s and a recovery id. */
    public boolean hasHeader() {
        return this == EOS || this == BITCOIN || this == DOGECOIN;
    }

    /** The ECDSA digest that a wallet signs for the transaction's sighash-all message. */
    public Bytes digest(Bytes message) {
        return switch (this) {
            case CKB, EOS -> message;
            case ETHEREUM, TRON -> walletDigest(message);
            case ETHEREUM_DISPLAYED -> walletDigest(ascii("CKB transaction: 0x" + message.toHex()));
            case BITCOIN -> walletDigest(ascii("CKB (Bitcoin Layer) transaction: 0x" + message.toHex()));
            case DOGECOIN -> walletDigest(ascii(message.toHex()));
        };
    }

    /** The ECDSA digest when this chain's wallet is asked to sign a text of under 253 bytes. */
    public Bytes walletDigest(Bytes text) {
        return switch (this) {
            case CKB -> CkbHash.of(Encoding.join(ascii("Nervos Message:"), text));
            case EOS -> Bytes.wrap(text.read(Hashes::sha256));
            case ETHEREUM, ETHEREUM_DISPLAYED -> ethereumStyle("Ethereum", text);
            case TRON -> ethereumStyle("TRON", text);
            case BITCOIN, DOGECOIN -> bitcoinStyle(label, text);
        };
    }

    /**
     * The 20 bytes by which the args name a key.
     *
     * @param key uncompressed
     * @param header the signature's first byte, which counts only if {@link #hasHeader}
     */
    public Bytes idOf(Bytes key, int header) {
        return switch (this) {
            case CKB -> CkbHash.blake160(compressed(key));
            case ETHEREUM, ETHEREUM_DISPLAYED, TRON -> keccak256(key.slice(1)).slice(12);
            case BITCOIN, DOGECOIN -> hash160(encodedFor(header, key));
            case EOS -> CkbHash.blake160(encodedFor(header, key));
        };
    }

    /** The id as its owner knows it, where the id alone determines that. */
    public @Nullable String address(Bytes id) {
        return this == ETHEREUM || this == ETHEREUM_DISPLAYED ? "0x" + id.toHex() : null;
    }

    private static Bytes encodedFor(int header, Bytes key) {
        if (header < COMPRESSED_HEADER) {
            return key;
        }
        return header >= P2SH_HEADER && header < SEGWIT_HEADER
                ? Encoding.join(Encoding.octets(0x00, 0x14), hash160(compressed(key)))
                : compressed(key);
    }

    /** EIP-191's personal message, and Tron's copy of it. */
    private static Bytes ethereumStyle(String chain, Bytes text) {
        return keccak256(
                Encoding.join(Encoding.octets(0x19), ascii(chain + " Signed Message:\n" + text.length()), text));
    }

    private static Bytes bitcoinStyle(String chain, Bytes text) {
        Bytes magic = ascii(chain + " Signed Message:\n");
        return Bytes.wrap(Encoding.join(Encoding.octets(magic.length()), magic, Encoding.octets(text.length()), text)
                .read(Hashes::doubleSha256));
    }

    private static Bytes compressed(Bytes key) {
        return Bytes.wrap(Secp256k1.compressed(key.toArray()));
    }

    private static Bytes hash160(Bytes bytes) {
        return Bytes.wrap(bytes.read(Hashes::hash160));
    }

    private static Bytes keccak256(Bytes bytes) {
        var keccak = new KeccakDigest(256);
        bytes.writeTo(keccak::update);
        byte[] hash = new byte[keccak.getDigestSize()];
        keccak.doFinal(hash, 0);
        return Bytes.wrap(hash);
    }
}
