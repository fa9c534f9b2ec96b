package dev.sluice.bench;

import java.util.List;
import java.util.Map;

/** One figure of the table. Equal ones are measured once. */
@FunctionalInterface
interface Measure {
    /** In JVMs that start with those options. */
    double micros(List<String> jvmOptions, boolean quick);

    static Measure of(Class<?> benchmark, String method, String parameter, Object value) {
        return new JmhMeasure(benchmark, method, Map.of(parameter, value.toString()));
    }

}
