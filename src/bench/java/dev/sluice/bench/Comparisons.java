package dev.sluice.bench;

import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SlhDsaBenchmark;
import java.util.ArrayList;
import java.util.List;
/** Every row of the table. */
final class Comparisons {
    private static final String BOUNCY_CASTLE = "Bouncy Castle";

    private Comparisons() {}

    static List<Comparison> all() {
        List<Comparison> rows = new ArrayList<>();
        for (ParameterSet set : ParameterSet.values()) {
            boolean headline = set == ParameterSet.SHA2_128S || set == ParameterSet.SHAKE_128S;
            rows.add(new Comparison(headline ? "slh-dsa" : "slh-dsa-others", set.label(), slhDsa("batch", set),
                    BOUNCY_CASTLE, slhDsa("bouncyCastle", set)));
        }
        for (ParameterSet set : List.of(ParameterSet.SHA2_128S, ParameterSet.SHAKE_128S)) {
            rows.add(new Comparison("slh-dsa-lone", set.label() + ", a lone signature", slhDsa("lone", set),
                    "its batch", slhDsa("batch", set)));
        }
        rows.add(new Comparison("threads", "`Validator` on CKB traffic, two threads",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 2), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        rows.add(new Comparison("threads", "Two one-thread callers side by side: the machine's ceiling",
                Measure.of(ValidatorBenchmark.class, "twoCallers", "threads", 1), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        return rows;
    }

    private static Measure slhDsa(String method, ParameterSet set) {
        return Measure.of(SlhDsaBenchmark.class, method, "set", set);
    }
}
