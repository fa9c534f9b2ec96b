package dev.sluice.testing;

import dev.sluice.core.Submission;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Sample;
import dev.sluice.traffic.Traffic;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
/** Generated transactions, signed once for all the tests in a run. */
public final class Samples {
    private static final Map<String, List<Sample>> BY_CHAIN = new ConcurrentHashMap<>();

    private Samples() {}

    /** Each of the chain's faults twice, and as many good transactions. */
    public static List<Sample> of(String chain) {
        return BY_CHAIN.computeIfAbsent(chain, _ -> {
            Traffic traffic = new Traffic(1, new Mix(Set.of(chain), 0.5, Set.of()));
            return LongStream.range(0, 4L * Traffic.faults(Set.of(chain)).size()).mapToObj(traffic::sample).toList();
        });
    }

    public static List<Submission> good(String chain) {
        return of(chain).stream().filter(sample -> sample.expected() == null).map(Sample::submission).toList();
    }
}
