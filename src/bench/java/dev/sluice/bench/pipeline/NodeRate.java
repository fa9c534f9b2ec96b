package dev.sluice.bench.pipeline;

import dev.sluice.core.Submission;
import dev.sluice.testing.Litecoind;
import dev.sluice.testing.Wallet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;

/** A real litecoind with confirmed coins, and the rate at which it tests payments from them. */
final class NodeRate implements AutoCloseable {
    /** Calls in one JSON-RPC batch, so that HTTP costs the node next to nothing. */
    private static final int CALLS = 250;

    private final Litecoind node;
    private final List<Wallet.Payment> payments;
    private int tested;

    NodeRate(Path folder, int count) throws IOException {
        node = new Litecoind(folder);
        payments = node.fund(Wallet.SCRIPT, count).parallelStream().map(Wallet::pay).toList();
    }

    List<Submission> payments() {
        return payments.stream().map(Wallet.Payment::withSpent).toList();
    }

    /** Payments a second, from one client for each core. Each is new to the node, which caches valid signatures. */
    double test(int count) {
        List<List<Map<String, Object>>> batches = payments.subList(tested, tested + count).stream()
                .map(payment -> Map.<String, Object>of("id", 1, "method", "testmempoolaccept", "params",
                        List.of(List.of(payment.tx().encode().toHex()))))
                .gather(Gatherers.windowFixed(CALLS)).toList();
        tested += count;
        long start = System.nanoTime();
        long allowed = batches.parallelStream().flatMap(batch -> node.post(batch).valueStream())
                .filter(answer -> answer.at("/result/0/allowed").asBoolean()).count();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (allowed != count) {
            throw new IllegalStateException("the node allowed " + allowed + " of " + count);
        }
        return count / seconds;
    }

    @Override
    public void close() {
        node.close();
    }
}
