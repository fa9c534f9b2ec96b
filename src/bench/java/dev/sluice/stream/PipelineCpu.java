package dev.sluice.stream;

import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.stream.UnsignedBenchmark.Size;
import java.util.Arrays;
import java.util.List;

/** A whole process's CPU for one distinct record, in microseconds, with its collector and its Kafka clients. */
public record PipelineCpu(double small, double large) {
    private static final int SMALL_BURST = 100_000;
    private static final int LARGE_BURST = 15_000;
    private static final int BURSTS = 7;

    public static PipelineCpu ofSluice(List<String> jvmOptions) throws Exception {
        try (var stand = new Stand(jvmOptions); Subject subject = stand.sluice()) {
            return of(subject);
        }
    }

    public static PipelineCpu ofPassThrough(List<String> jvmOptions) throws Exception {
        try (var stand = new Stand(jvmOptions); Subject subject = stand.passThrough()) {
            return of(subject);
        }
    }

    private static PipelineCpu of(Subject subject) throws Exception {
        return new PipelineCpu(median(subject, Size.SMALL, SMALL_BURST, 3 * BURSTS),
                median(subject, Size.LARGE, LARGE_BURST, BURSTS));
    }

    private static double median(Subject subject, Size size, int records, int warmUps) throws Exception {
        double[] micros = new double[warmUps + BURSTS];
        for (int i = 0; i < micros.length; i++) {
            micros[i] = subject.burst(records, subject.partitions(), coin -> SubmissionAvro.write(size.spend(coin)))
                    .cpuMicros();
        }
        Arrays.sort(micros, warmUps, micros.length);
        return micros[warmUps + BURSTS / 2];
    }
}
