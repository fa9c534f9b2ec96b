package dev.sluice.crypto;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Times kernels and their peers in one JVM, on one thread. They take turns, so that a slow spell of the machine hits them
 * all. Each one's fastest turn counts, and the rounds end once none has become faster for a while.
 */
public final class Rounds {
    public static final String QUICK = "--quick";

    private static final long TURN_NANOS = Duration.ofMillis(60).toNanos();
    /** A smaller gain is noise, and not a sign that the JIT is still at work. */
    private static final double IMPROVED = 0.97;

    private record Contender(int operations, Runnable pass) {
        double microsInOneTurn() {
            long start = System.nanoTime();
            long done = 0;
            long elapsed;
            do {
                pass.run();
                done += operations;
                elapsed = System.nanoTime() - start;
            } while (elapsed < TURN_NANOS);
            return elapsed / 1e3 / done;
        }
    }

    private final Map<String, Contender> contenders = new LinkedHashMap<>();

    /** Expected results, with so many in a hundred false, at random places. */
    public static boolean[] validBut(int percentBad, int count, Random random) {
        boolean[] valid = new boolean[count];
        Arrays.fill(valid, true);
        random.ints(0, count).distinct().limit(Math.ceilDiv(count * percentBad, 100))
                .forEach(bad -> valid[bad] = false);
        return valid;
    }

    /** A pass does so many operations, and throws if a result is wrong. */
    public void add(String name, int operations, Runnable pass) {
        contenders.put(name, new Contender(operations, pass));
    }

    /** Adds a verifier that takes the inputs in batches, and must give the expected results. */
    public <T> void add(String name, List<T> inputs, int batch, Function<List<T>, boolean[]> verifier,
            boolean[] expected) {
        add(name, inputs.size(), () -> {
            for (int from = 0; from < inputs.size(); from += batch) {
                boolean[] valid = verifier.apply(inputs.subList(from, from + batch));
                if (!Arrays.equals(valid, 0, batch, expected, from, from + batch)) {
                    throw new IllegalStateException(name + " gave a wrong result");
                }
            }
        });
    }

    /** Adds a verifier of valid signatures that takes one at a time. */
    public void add(String name, List<BooleanSupplier> verifications) {
        add(name, verifications.size(), () -> {
            for (BooleanSupplier verification : verifications) {
                if (!verification.getAsBoolean()) {
                    throw new IllegalStateException(name + " rejected a valid signature");
                }
            }
        });
    }

    /** Prints a line for each contender: its name, a tab, and its microseconds for one operation. */
    public void run(String[] args) {
        boolean quick = List.of(args).contains(QUICK);
        int steadyRounds = quick ? 6 : 20;
        long steadyNanos = Duration.ofSeconds(quick ? 4 : 15).toNanos();
        Map<String, Double> best = new LinkedHashMap<>();
        long improvedAt = System.nanoTime();
        for (int since = 0; since < steadyRounds || System.nanoTime() - improvedAt < steadyNanos; since++) {
            for (var contender : contenders.entrySet()) {
                double micros = contender.getValue().microsInOneTurn();
                if (micros < IMPROVED * best.getOrDefault(contender.getKey(), Double.MAX_VALUE)) {
                    since = -1;
                    improvedAt = System.nanoTime();
                }
                best.merge(contender.getKey(), micros, Math::min);
            }
        }
        best.forEach((name, micros) -> System.out.println(name + "\t" + micros));
    }
}
