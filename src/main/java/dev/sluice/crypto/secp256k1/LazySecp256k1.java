package dev.sluice.crypto.secp256k1;

import dev.sluice.util.Causes;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts off loading libsecp256k1 until it is needed, since that unpacks a file. */
final class LazySecp256k1 implements Secp256k1 {
    static final Secp256k1 INSTANCE = new LazySecp256k1();

    private static final Logger LOG = LoggerFactory.getLogger(LazySecp256k1.class);

    private static final class Loaded {
        static final Secp256k1 BEST = loadOrFallBack(NativeSecp256k1::new);
    }

    private LazySecp256k1() {}

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return Loaded.BEST.verify(digest32, signature, publicKey);
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        return Loaded.BEST.verifySchnorr(message, signature64, xOnlyKey);
    }

    @Override
    public byte @Nullable [] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        return Loaded.BEST.tweakAdd(xOnlyKey, tweak32);
    }

    @Override
    public byte @Nullable [] uncompressed(byte[] publicKey) {
        return Loaded.BEST.uncompressed(publicKey);
    }

    @Override
    public byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        return Loaded.BEST.recoverUncompressed(digest32, signature, recoveryId);
    }

    @Override
    public String description() {
        return Loaded.BEST.description();
    }

    static Secp256k1 loadOrFallBack(Callable<Secp256k1> loader) {
        try {
            Secp256k1 loaded = loader.call();
            requireKnownAnswer(loaded);
            return loaded;
        } catch (Exception | LinkageError failure) {

            LOG.warn("libsecp256k1 is not usable here ({}); secp256k1 runs on Bouncy Castle, which is slower",
                    Causes.root(failure).toString());
            return Secp256k1.reference();
        }
    }

    /** With R = G, s = r and a zero digest, the key is G. The call also shows that the native method links. */
    private static void requireKnownAnswer(Secp256k1 candidate) {
        String x = "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
        HexFormat hex = HexFormat.of();
        byte[] key = candidate.recover(new byte[32], EcdsaSignature.fromCompact(hex.parseHex(x + x)), 0);
        if (!Arrays.equals(key, hex.parseHex("02" + x))) {
            throw new IllegalStateException("it failed its self-test");
        }
    }
}
