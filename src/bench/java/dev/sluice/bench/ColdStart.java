package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Sluice;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** How long a new JVM takes to reach full speed, with a backlog that keeps every core from the compiler. */
public final class ColdStart {
    static final String GROUP = "cold";

    private static final int SECONDS = 30;
    private static final int BATCH = 256;
    private static final int DISTINCT = 2 * BATCH;
    private static final double NEARLY_FULL = 0.8;

    private ColdStart() {}

    static void printTable(List<String> jvmOptions) throws IOException, InterruptedException {
        System.out.println(
                "\n| A new JVM | A second, at first | At full speed | Seconds to four fifths of that |\n|---|--:|--:|--:|");
        for (String chain : List.of("ckb", "oasis", "bitcoin")) {
            // Signed and kept here, so that the other JVM runs no cryptography before its clock starts.
            traffic(chain);
            int[] rates = inNewJvm(jvmOptions, chain);
            int full = IntStream.of(rates).max().orElseThrow();
            long slow = IntStream.of(rates).takeWhile(rate -> rate < NEARLY_FULL * full).count();
            System.out.printf(Locale.ROOT, "| `%s` transactions | %,d | %,d | %d |%n", chain, rates[0], full, slow);
        }
    }

    private static int[] inNewJvm(List<String> jvmOptions, String chain) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ColdStart.class.getName(), chain));
        Process process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String rates = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("the JVM that judged " + chain + " failed");
        }
        return rates.lines().mapToInt(Integer::parseInt).toArray();
    }

    /** Prints how many transactions of the chain were judged in each second. */
    public static void main(String[] args) throws IOException {
        List<Submission> traffic = traffic(args[0]);
        int[] judged = new int[SECONDS];
        long start = System.nanoTime();
        try (Validator validator = Sluice.validator()) {
            for (int from = 0;; from = (from + BATCH) % DISTINCT) {
                if (!validator.validate(traffic.subList(from, from + BATCH)).stream().allMatch(Verdict::isAccepted)) {
                    throw new IllegalStateException("a valid transaction was rejected");
                }
                int second = (int) ((System.nanoTime() - start) / 1_000_000_000);
                if (second >= SECONDS) {
                    break;
                }
                judged[second] += BATCH;
            }
        }
        Arrays.stream(judged).forEach(System.out::println);
    }

    private static List<Submission> traffic(String chain) throws IOException {
        return SignedTraffic.of(Set.of(chain), 0, DISTINCT);
    }
}
