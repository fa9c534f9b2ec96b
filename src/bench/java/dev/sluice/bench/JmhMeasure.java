package dev.sluice.bench;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One JMH method with its parameters, whose score is microseconds for one operation. */
record JmhMeasure(Class<?> benchmark, String method, Map<String, String> parameters) implements Measure {
    /** The best iteration, in a JVM of its own: whatever else the machine does can only make one slower. */
    @Override
    public double micros(List<String> jvmOptions, boolean quick) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .jvmArgsAppend(jvmOptions.toArray(String[]::new))
                .forks(1)
                .measurementIterations(quick ? 10 : 30)
                .measurementTime(TimeValue.milliseconds(200))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(this + " failed", e);
        }
    }
}
