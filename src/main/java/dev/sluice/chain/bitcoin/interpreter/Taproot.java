package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.TaggedHash;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hashes that commit a taproot output to its scripts (BIP-341, {@code VerifyTaprootCommitment}). */
public final class Taproot {
    public static final int TAPSCRIPT_LEAF = 0xc0;

    private static final int ANNEX_TAG = 0x50;
    private static final int PATH_START = 33;
    private static final int NODE_BYTES = 32;
    private static final int MAX_DEPTH = 128;
    private static final TaggedHash LEAF = new TaggedHash("TapLeaf");
    private static final TaggedHash BRANCH = new TaggedHash("TapBranch");
    private static final TaggedHash TWEAK = new TaggedHash("TapTweak");

    private Taproot() {}

    /** The last item of a taproot witness, if it is an annex. */
    public static @Nullable Bytes annex(List<Bytes> witness) {
        if (witness.size() < 2) {
            return null;
        }
        Bytes last = witness.getLast();
        return !last.isEmpty() && last.at(0) == ANNEX_TAG ? last : null;
    }

    public static byte[] leafHash(int leafVersion, Bytes script) {
        MessageDigest digest = LEAF.start();
        new WireWriter(6).uint8(leafVersion).compactSize(script.length()).toBytes().writeTo(digest::update);
        script.writeTo(digest::update);
        return digest.digest();
    }

    /** The two children may come in either order. */
    public static byte[] branchHash(byte[] one, byte[] other) {
        boolean ordered = Arrays.compareUnsigned(one, other) < 0;
        MessageDigest digest = BRANCH.start();
        digest.update(ordered ? one : other);
        return digest.digest(ordered ? other : one);
    }

    /** What is added to the internal key. The root is empty for an output with no scripts. */
    public static byte[] tweak(byte[] internalKey, byte[] root) {
        MessageDigest digest = TWEAK.start();
        digest.update(internalKey);
        return digest.digest(root);
    }

    public static int leafVersion(Bytes control) {
        return control.at(0) & 0xfe;
    }

    static boolean hasControlSize(Bytes control) {
        int path = control.length() - PATH_START;
        return path >= 0 && path % NODE_BYTES == 0 && path / NODE_BYTES <= MAX_DEPTH;
    }

    /** Whether the control block leads from the leaf to the output key. */
    static boolean commits(Bytes outputKey, Bytes control, byte[] leafHash, InputContext spend) {
        spend.budget().checkSignature();
        byte[] node = leafHash;
        for (int at = PATH_START; at < control.length(); at += NODE_BYTES) {
            spend.budget().hash(2L * NODE_BYTES);
            node = branchHash(node, control.slice(at, at + NODE_BYTES).toArray());
        }
        byte[] internalKey = control.slice(1, PATH_START).toArray();
        byte[] tweaked = spend.curve().tweakAdd(internalKey, tweak(internalKey, node));
        return tweaked != null && (tweaked[0] & 1) == (control.at(0) & 1)
                && Bytes.wrap(tweaked).slice(1).equals(outputKey);
    }
}
