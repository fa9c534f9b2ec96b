package dev.sluice.bench.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The results of several subjects, measured in turn, so that a change in the machine's speed meets them all. */
record Rounds<R>(List<List<R>> bySubject) {
    @FunctionalInterface
    interface Round<R> {
        R run(Subject subject) throws Exception;
    }

    /** Each round starts when the process of the round before has nothing left to do. */
    static <R> Rounds<R> of(List<Subject> subjects, int count, Round<R> round) throws Exception {
        List<List<R>> results = subjects.stream().<List<R>>map(_ -> new ArrayList<>()).toList();
        for (int i = 0; i < count; i++) {
            for (int each = 0; each < subjects.size(); each++) {
                results.get(each).add(round.run(subjects.get(each)));
                subjects.get(each).awaitIdle();
            }
        }
        return new Rounds<>(results);
    }

    double median(int subject, ToDoubleFunction<R> figure) {
        double[] sorted = sorted(subject, figure);
        return sorted[sorted.length / 2];
    }

    /** The median, then the least and the most, each in a format such as {@code %.1f}. */
    String spread(int subject, ToDoubleFunction<R> figure, String format) {
        double[] sorted = sorted(subject, figure);
        return String.format(Locale.ROOT, format + " (" + format + " to " + format + ")", median(subject, figure),
                sorted[0], sorted[sorted.length - 1]);
    }

    private double[] sorted(int subject, ToDoubleFunction<R> figure) {
        return bySubject.get(subject).stream().mapToDouble(figure).sorted().toArray();
    }
}
