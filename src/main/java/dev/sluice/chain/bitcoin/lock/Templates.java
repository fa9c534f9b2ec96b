package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises the common scripts. */
public final class Templates {
    static final int HASH160_BYTES = 20;
    static final int X_ONLY_BYTES = 32;

    private static final Bytes KEY_HASH_HEAD = Bytes.fromHex("76a914");
    private static final Bytes KEY_HASH_TAIL = Bytes.fromHex("88ac");

    private Templates() {}

    /** For a script whose signatures are ECDSA. */
    public static Template ofScript(Bytes script) {
        int hashEnd = KEY_HASH_HEAD.length() + HASH160_BYTES;
        if (script.length() > hashEnd && script.startsWith(KEY_HASH_HEAD)
                && script.slice(hashEnd).equals(KEY_HASH_TAIL)) {
            return new Template.KeyHash(script.slice(KEY_HASH_HEAD.length(), hashEnd));
        }
        if (!script.isEmpty() && script.at(script.length() - 1) == Op.CHECKMULTISIG) {
            return multisig(Pushes.of(script.slice(0, script.length() - 1)));
        }
        Pushes pushes = new Pushes(script);
        Bytes key = pushes.next();
        return key != null && (key.length() == 33 || key.length() == 65) && pushes.skip(Op.CHECKSIG) && pushes.isDone()
                ? new Template.Key(key)
                : Template.OTHER;
    }

    public static Template ofTapscript(Bytes script) {
        Pushes pushes = new Pushes(script);
        List<Bytes> keys = new ArrayList<>();
        Bytes item = pushes.next();
        while (item != null && item.length() == X_ONLY_BYTES && keys.size() < Pushes.MOST) {
            if (!pushes.skip(keys.isEmpty() ? Op.CHECKSIG : Op.CHECKSIGADD)) {
                return Template.OTHER;
            }
            keys.add(item);
            item = pushes.next();
        }
        if (keys.size() == 1 && item == null && pushes.isDone()) {
            return new Template.Key(keys.getFirst());
        }
        int threshold = Pushes.count(item);
        boolean exactly = pushes.skip(Op.NUMEQUAL);
        return !keys.isEmpty() && threshold >= 0 && (exactly || pushes.skip(Op.GREATERTHANOREQUAL)) && pushes.isDone()
                ? new Template.Multisig(exactly ? Template.Counting.EXACTLY : Template.Counting.AT_LEAST, threshold,
                        keys)
                : Template.OTHER;
    }

    private static Template multisig(@Nullable List<Bytes> pushes) {
        if (pushes == null || pushes.size() < 2) {
            return Template.OTHER;
        }
        int threshold = Pushes.count(pushes.getFirst());
        List<Bytes> keys = pushes.subList(1, pushes.size() - 1);
        return threshold >= 0 && Pushes.count(pushes.getLast()) == keys.size()
                ? new Template.Multisig(Template.Counting.CHECKMULTISIG, threshold, keys)
                : Template.OTHER;
    }
}
