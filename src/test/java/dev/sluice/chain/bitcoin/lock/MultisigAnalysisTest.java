package dev.sluice.chain.bitcoin.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search alone: here a key's signature is the key itself. */
class MultisigAnalysisTest {
    private int trials;

    @Test
    void findsTheLargestBitcoinLockReversed() {
        List<Bytes> keys = keys(20);

        assertThat(reason(keys, keys.reversed())).isEqualTo(Reason.SIGNATURE_OUT_OF_ORDER);
        assertThat(trials).isEqualTo(20 * 21 / 2);
    }

    @Test
    void findsARepeatBehindTheWorstDisorder() {
        List<Bytes> keys = keys(20);
        List<Bytes> signatures = new ArrayList<>(keys.reversed());
        signatures.set(19, signatures.get(18));

        assertThat(reason(keys, signatures)).isEqualTo(Reason.DUPLICATE_SIGNER);
    }

    @Test
    void stopsAtTheCap() {
        List<Bytes> keys = keys(100);

        assertThat(reason(keys, keys.reversed())).isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(trials).isEqualTo(MultisigAnalysis.MOST_TRIALS);
    }

    private static List<Bytes> keys(int count) {
        return IntStream.range(0, count).mapToObj(i -> Bytes.wrap(new byte[]{(byte) i})).toList();
    }

    private Reason reason(List<Bytes> keys, List<Bytes> signatures) {
        List<Bytes> items = new ArrayList<>(signatures);
        items.addFirst(Bytes.EMPTY);
        Template.Multisig lock = new Template.Multisig(Template.Counting.CHECKMULTISIG, keys.size(), keys);
        return new MultisigAnalysis(lock, items, (signature, key) -> {
            trials++;
            return signature.equals(key) ? KeyStatus.VALID : KeyStatus.INVALID;
        }).rejection().reason();
    }
}
