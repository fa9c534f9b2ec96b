package dev.sluice.stream;

import dev.sluice.bench.SignedTraffic;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.SubmissionAvro;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * The pipeline on signed Bitcoin traffic, in microseconds.
 *
 * @param busyWall the time for one record, with a backlog on one partition alone
 * @param busyCpu the process's CPU for it
 * @param p99 from produce to committed verdict, at half that rate over all partitions
 * @param passThroughP99 for the same records at the same rate
 */
public record PipelineLoad(double busyWall, double busyCpu, double busyCpuWithBroker, double p99,
        double passThroughP99) {
    /** Signing is slow, so transactions come round again. They must be verified each time. */
    static final String NO_DUPLICATES = "repeats.window=off\n";

    private static final int SIGNED = 2_000;
    private static final int BURST = 50_000;
    private static final Duration ROUND = Duration.ofSeconds(8);
    private static final int ROUNDS = 5;

    public static PipelineLoad measure(List<String> jvmOptions) throws Exception {
        LongFunction<byte[]> values = inRotation(SignedTraffic.of(Set.of("bitcoin"), 0, SIGNED));
        try (var stand = new Stand(jvmOptions);
                Subject sluice = stand.sluice("sluice", NO_DUPLICATES);
                Subject peer = stand.passThrough()) {
            for (int i = 0; i < ROUNDS; i++) {
                peer.burst(BURST, peer.partitions(), values);
                sluice.burst(BURST, sluice.partitions(), values);
                sluice.burst(BURST, 1, values);
            }
            Subject.Cost busy = sluice.burst(BURST, 1, values);
            double perSecond = 1e6 / busy.wallMicros() / 2;
            // A steady trickle takes other paths than a backlog, and all three JVMs compile for most of a minute more.
            sluice.p99Micros(perSecond, ROUND.multipliedBy(ROUNDS), values);
            peer.p99Micros(perSecond, ROUND.multipliedBy(2), values);
            double[] ours = new double[ROUNDS];
            double[] theirs = new double[ROUNDS];
            for (int i = 0; i < ROUNDS; i++) {
                ours[i] = sluice.p99Micros(perSecond, ROUND, values);
                theirs[i] = peer.p99Micros(perSecond, ROUND, values);
            }
            return new PipelineLoad(busy.wallMicros(), busy.cpuMicros(), busy.cpuMicros() + busy.brokerCpuMicros(),
                    median(ours), median(theirs));
        }
    }

    private static double median(double[] figures) {
        Arrays.sort(figures);
        return figures[figures.length / 2];
    }

    static LongFunction<byte[]> inRotation(List<Submission> signed) {
        return serial -> SubmissionAvro.write(signed.get((int) (serial % signed.size())));
    }
}
