package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.TaggedHash;
import java.security.MessageDigest;
import java.util.List;

/** The format's hashes, each under its own context string. */
public final class Digests {
    public static final int BYTES = 32;

    private static final TaggedHash ID = new TaggedHash("sluice/generic/1/id");
    private static final TaggedHash SET = new TaggedHash("sluice/generic/1/set");
    private static final TaggedHash SPENT = new TaggedHash("sluice/generic/1/spent");
    private static final TaggedHash MESSAGE = new TaggedHash("sluice/generic/1/message");

    private Digests() {}

    public static Bytes id(Transaction tx) {
        return hash(ID,
                Encoder.encode(tx.withInputs(tx.inputs().stream().map(in -> in.withSignatures(List.of())).toList())));
    }

    public static Bytes ofSpent(List<Output> spent) {
        return hash(SPENT, new Encoder().outputs(spent).finish());
    }

    /** What every signer of one input signs. */
    public static Bytes message(String network, Bytes id, int input, Bytes spentHash) {
        return hash(MESSAGE, new Encoder().name(network).hash(id).number(input).hash(spentHash).finish());
    }

    static Bytes ofSet(LockTerms.KeySet set) {
        return hash(SET, new Encoder().keySet(set).finish());
    }

    private static Bytes hash(TaggedHash purpose, Bytes content) {
        MessageDigest digest = purpose.start();
        content.writeTo(digest::update);
        return Bytes.wrap(digest.digest());
    }
}
