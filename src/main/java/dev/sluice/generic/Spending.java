package dev.sluice.generic;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An input that is yet to be signed. */
record Spending(Coin coin, Input.@Nullable SetChoice set, List<Signer> signers, List<Bytes> arguments) {
    Output spent() {
        return new Output(coin.value(), coin.lock().terms);
    }

    Input unsigned() {
        return new Input(coin.txId(), coin.index(), arguments, set, List.of());
    }

    /** Each signature goes in the slot that the lock names for its key, or else at the end. */
    Input signed(Bytes message) {
        LockTerms.CheckMultiSig named = switch (coin.lock().terms) {
            case LockTerms.CheckSig one -> one.asMultiSig();
            case LockTerms.CheckMultiSig many -> many;
            default -> new LockTerms.CheckMultiSig(0, List.of(), List.of());
        };
        int last = named.indices().stream().max(Integer::compare).orElse(-1);
        if (last >= Decoder.MOST_ITEMS) {
            throw new IllegalArgumentException(
                    "the lock names slot " + last + ", and no input has more than " + Decoder.MOST_ITEMS);
        }
        List<Optional<Signature>> slots = new ArrayList<>(Collections.nCopies(last + 1, Optional.empty()));
        for (Signer signer : signers) {
            var signature = new Signature(signer.key().encoded(), signer.sign(message));
            int key = named.keys().indexOf(signature.key());
            if (key >= 0 && key < named.indices().size()) {
                slots.set(named.indices().get(key), Optional.of(signature));
            } else {
                slots.add(Optional.of(signature));
            }
        }
        return unsigned().withSignatures(slots);
    }
}
