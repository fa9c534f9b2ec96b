package dev.sluice.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A run that gives several figures, and is made when the first of them is needed. */
final class Trial<R> {
    @FunctionalInterface
    interface Run<R> {
        R run(List<String> jvmOptions) throws Exception;
    }

    private final Run<R> run;
    private R result;

    Trial(Run<R> run) {
        this.run = run;
    }

    Measure figure(ToDoubleFunction<R> micros) {
        return (jvmOptions, _) -> {
            try {
                if (result == null) {
                    result = run.run(jvmOptions);
                }
                return micros.applyAsDouble(result);
            } catch (Exception e) {
                throw new IllegalStateException("a trial failed", e);
            }
        };
    }
}
