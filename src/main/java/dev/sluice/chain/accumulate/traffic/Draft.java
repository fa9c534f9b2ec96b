package dev.sluice.chain.accumulate.traffic;

import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.util.BigIntegers;

/** A transaction, ready to be signed. */
public record Draft(Bytes header, Body body) {
    /** A body's encoding and its hash. */
    public record Body(Bytes bytes, Bytes hash) {
        public static Body of(Wire wire) {
            return new Body(wire.toBytes(), Digests.sha256(wire.toBytes()));
        }

        public static Body sendTokens(String recipient, int amount) {
            Bytes digits = Bytes.wrap(BigIntegers.asUnsignedByteArray(BigInteger.valueOf(amount)));
            return of(Wire.ofType(3).nested(4, new Wire().text(1, recipient).bytes(2, digits)));
        }

        public static Body writeData(Bytes data) {
            return new Body(Wire.ofType(5).nested(2, Wire.ofType(3).bytes(2, data)).toBytes(),
                    Digests.sha256(Digests.sha256(Wire.ofType(5).toBytes()), Digests.sha256(Digests.sha256(data))));
        }

        public static Body addKey(Bytes keyHash) {
            return of(Wire.ofType(15).nested(2, Wire.ofType(3).nested(2, new Wire().bytes(1, keyHash))));
        }
    }

    public static Draft of(String principal, Signing initiator, Body body) {
        return new Draft(new Wire().text(1, principal).hash(2, initiator.metadataHash()).toBytes(), body);
    }

    public Bytes hash() {
        return Digests.sha256(Digests.sha256(header), body.hash());
    }

    public Wire encode() {
        return new Wire().bytes(1, header).bytes(2, body.bytes());
    }

    /** An envelope of the older form: signatures, then the transaction. */
    public Bytes envelope(List<Signing> signings) {
        var envelope = new Wire();
        signings.forEach(signing -> envelope.nested(1, signing.sign(hash())));
        return envelope.nested(3, encode()).toBytes();
    }

    /** An envelope of messages. */
    public Bytes messages(List<Signing> signings) {
        Wire envelope = new Wire().nested(4, Wire.ofType(1).nested(2, encode()));
        String id = "acc://" + hash() + "@unknown";
        signings.forEach(signing -> envelope.nested(4, Wire.ofType(2).nested(2, signing.sign(hash())).text(3, id)));
        return envelope.toBytes();
    }
}
