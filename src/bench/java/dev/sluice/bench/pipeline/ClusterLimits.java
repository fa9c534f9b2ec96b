package dev.sluice.bench.pipeline;

import dev.sluice.dedup.ConflictDetector;
import dev.sluice.dedup.FingerprintWindow;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.Claimant;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.spi.Claims;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The work that one thread does for a whole cluster, and that more instances therefore don't speed up. */
final class ClusterLimits {
    private static final int BATCHES = 2_000;
    private static final int BATCH = 256;
    private static final int CONFLICTS_MEMORY = 256 << 20;

    private ClusterLimits() {}

    /** Transactions of two inputs a second, through the search for conflicts with a full window, without Kafka. */
    static double conflictSearch() {
        var window = new FingerprintWindow(ConflictDetector.VALUE_BYTES,
                new FingerprintWindow.Bounds(Duration.ofHours(1), CONFLICTS_MEMORY), (_, _) -> {});
        var random = new Random(1);
        double perSecond = 0;
        for (int round = 0; round < 5; round++) {
            List<byte[]> records = Stream.generate(() -> claims(random)).limit(BATCHES).toList();
            long start = System.nanoTime();
            for (byte[] record : records) {
                ClaimsBatch batch = ClaimsBatch.read(record);
                batch.claimants().forEach(claimant -> ConflictDetector.admit(claimant, batch.acceptedAt(), window));
                window.save(0);
            }
            perSecond = BATCHES * BATCH * 1e9 / (System.nanoTime() - start);
        }
        return perSecond;
    }

    private static byte[] claims(Random random) {
        return new ClaimsBatch(Instant.EPOCH, Stream.generate(() -> new Claimant("bitcoin", "mainnet", id(random),
                Claims.outputs(List.of(id(random) + ":0", id(random) + ":1")))).limit(BATCH).toList()).write();
    }

    private static String id(Random random) {
        byte[] id = new byte[32];
        random.nextBytes(id);
        return HexFormat.of().formatHex(id);
    }

    /** Verdicts a second, as an instance reads them to answer HTTP submissions. It reads all that are accepted. */
    static double verdictReading(Cluster cluster) {
        try (var reader = new TopicReader(cluster, Topic.ACCEPTED)) {
            long verdicts = 0;
            long start = System.nanoTime();
            while (!reader.hasCaughtUp()) {
                verdicts += reader.poll(Duration.ofMillis(100)).size();
            }
            return verdicts * 1e9 / (System.nanoTime() - start);
        }
    }
}
