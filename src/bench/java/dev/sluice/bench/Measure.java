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
record Measure(Class<?> benchmark, String method, Map<String, String> parameters) {
    static Measure of(Class<?> benchmark, String method, String parameter, Object value) {
        return new Measure(benchmark, method, Map.of(parameter, value.toString()));
    }

    /** The median of the iterations, in a JVM of its own. */
    double micros(List<String> jvmOptions, boolean quick) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .jvmArgsAppend(jvmOptions.toArray(String[]::new))
                .forks(1)
                .measurementIterations(quick ? 5 : 15)
                .measurementTime(TimeValue.milliseconds(400))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException(this + " failed", e);
        }
    }
}
