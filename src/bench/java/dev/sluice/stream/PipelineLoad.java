package dev.sluice.stream;

import dev.sluice.bench.SignedTraffic;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.format.SubmissionAvro;
import java.time.Duration;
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
public record PipelineLoad(double busyWall, double busyCpu, double p99, double passThroughP99) {
    private static final int SIGNED = 2_000;
    private static final int BURST = 10_000;

    public static PipelineLoad measure(List<String> jvmOptions, boolean quick) throws Exception {
        LongFunction<byte[]> values = distinct(SignedTraffic.of(Set.of("bitcoin"), 0, SIGNED));
        Duration time = Duration.ofSeconds(quick ? 4 : 20);
        try (var stand = new Stand(jvmOptions)) {
            Subject.Cost busy;
            double perSecond;
            double p99;
            try (Subject sluice = stand.sluice()) {
                sluice.burst((quick ? 4 : 20) * BURST, sluice.partitions(), values);
                busy = sluice.burst(BURST, 1, values);
                perSecond = 1e6 / busy.wallMicros() / 2;
                p99 = warmP99(sluice, perSecond, time, values);
            }
            try (Subject peer = stand.passThrough()) {
                peer.burst((quick ? 5 : 21) * BURST, peer.partitions(), values);
                return new PipelineLoad(busy.wallMicros(), busy.cpuMicros(), p99,
                        warmP99(peer, perSecond, time, values));
            }
        }
    }

    private static double warmP99(Subject subject, double perSecond, Duration time, LongFunction<byte[]> values) {
        subject.p99Micros(perSecond, time, values);
        return subject.p99Micros(perSecond, time, values);
    }

    /** Signing is slow, so they come round again with their spent outputs at another height, which is no repeat. */
    private static LongFunction<byte[]> distinct(List<Submission> signed) {
        return serial -> {
            Submission next = signed.get((int) (serial % signed.size()));
            return SubmissionAvro.write(new Submission(next.id(), next.chain(), next.network(), next.tx(),
                    next.spent().stream().map(each -> new SpentOutput(each.output(), each.data(), serial)).toList(),
                    next.relay()));
        };
    }
}
