package dev.sluice.crypto.secp256k1.speculative;

import dev.sluice.crypto.secp256k1.Secp256k1;
import org.jspecify.annotations.Nullable;

/** Intercepts the calls that can be batched, and forwards the others to an implementation. Not thread-safe. */
public abstract class ForwardingSecp256k1 implements Secp256k1 {
    private final Secp256k1 serial;

    public ForwardingSecp256k1(Secp256k1 serial) {
        this.serial = serial;
    }

    @Override
    public final Secp256k1 withoutGuessing() {
        return serial;
    }

    @Override
    public final byte @Nullable [] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        return serial.tweakAdd(xOnlyKey, tweak32);
    }

    @Override
    public final byte @Nullable [] uncompressed(byte[] publicKey) {
        return serial.uncompressed(publicKey);
    }

    @Override
    public final String description() {
        return serial.description();
    }
}
