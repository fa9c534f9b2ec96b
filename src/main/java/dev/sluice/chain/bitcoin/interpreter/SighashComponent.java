package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A part of the transaction that many signatures cover. It is encoded and hashed once, on first use. */
final class SighashComponent {
    private final Budget budget;
    private final Consumer<WireWriter> encoder;
    private @Nullable Bytes encoded;
    private byte @Nullable [] sha256;
    private byte @Nullable [] doubleSha256;

    SighashComponent(Budget budget, Consumer<WireWriter> encoder) {
        this.budget = budget;
        this.encoder = encoder;
    }

    Bytes encoded() {
        if (encoded == null) {
            WireWriter writer = new WireWriter(128);
            encoder.accept(writer);
            encoded = writer.toBytes();
        }
        return encoded;
    }

    byte[] sha256() {
        if (sha256 == null) {
            budget.hash(encoded().length());
            sha256 = encoded().read(Hashes::sha256);
        }
        return sha256;
    }

    byte[] doubleSha256() {
        if (doubleSha256 == null) {
            doubleSha256 = Hashes.sha256(sha256());
        }
        return doubleSha256;
    }
}
