package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.core.Bytes;

/** A locking script, and the means to spend from it. */
public interface Wallet {
    Bytes lock();

    /** The input, with its unlocking script and witness filled in. */
    Input unlock(Input input, Signer signer);

    /** A wallet that unlocks as this one does, for coins under another lock. */
    default Wallet claiming(Bytes otherLock) {
        Wallet own = this;
        return new Wallet() {
            @Override
            public Bytes lock() {
                return otherLock;
            }

            @Override
            public Input unlock(Input input, Signer signer) {
                return own.unlock(input, signer);
            }
        };
    }
}
