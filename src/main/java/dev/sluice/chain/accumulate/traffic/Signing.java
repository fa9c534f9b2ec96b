package dev.sluice.chain.accumulate.traffic;

import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.chain.accumulate.wire.Encoder;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;

/** A signature being made. */
public final class Signing {
    private final Key key;
    private final String signer;
    private final long version;
    private final List<String> delegators = new ArrayList<>();
    private long timestamp = Page.LAST_USED_ON + 1;
    private int vote;
    private String memo = "";

    public Signing(Key key, String signer, long version) {
        this.key = key;
        this.signer = signer;
        this.version = version;
    }

    public static Signing lite(Key key) {
        return new Signing(key, key.liteIdentity(), 1);
    }

    public Signing at(long newTimestamp) {
        timestamp = newTimestamp;
        return this;
    }

    public Signing voting(int code) {
        vote = code;
        return this;
    }

    public Signing withMemo(String text) {
        memo = text;
        return this;
    }

    /** Wraps it in one more layer of delegation. */
    public Signing onBehalfOf(String page) {
        delegators.add(page);
        return this;
    }

    public Bytes metadataHash() {
        return Digests.sha256(encode(Bytes.EMPTY, Bytes.EMPTY).toBytes());
    }

    public Wire sign(Bytes txHash) {
        return sign(metadataHash(), txHash, txHash);
    }

    /** Signs under any metadata hash, and names any transaction, or none if that hash is empty. */
    public Wire sign(Bytes metadataHash, Bytes txHash, Bytes namedHash) {
        Bytes nonce = key.type() == Key.Type.LEGACY_ED25519 ? Encoder.uvarintOf(timestamp) : Bytes.EMPTY;
        return encode(key.signer().apply(Digests.sha256(metadataHash, nonce, txHash)), namedHash);
    }

    private Wire encode(Bytes signature, Bytes txHash) {
        Wire layer = Wire.ofType(key.type().code);
        if (key.type() == Key.Type.LEGACY_ED25519) {
            layer.uint(2, timestamp).bytes(3, key.publicKey()).bytes(4, signature).text(5, signer).uint(6, version)
                    .uint(7, vote).hash(8, txHash);
        } else {
            layer.bytes(2, key.publicKey()).bytes(3, signature).text(4, signer).uint(5, version).uint(6, timestamp)
                    .uint(7, vote).hash(8, txHash).text(9, memo);
        }
        for (String delegator : delegators) {
            layer = Wire.ofType(11).nested(2, layer).text(3, delegator);
        }
        return layer;
    }
}
