package dev.sluice.chain.stacks.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to choose and order a few things. Each stream is lazy, and starts with the things as they are. */
final class Orders {
    private Orders() {}

    /** Every order of up to {@code most} things; of more, only the one given. */
    static <T> Stream<List<T>> permutations(List<T> things, int most) {
        if (things.size() < 2 || things.size() > most) {
            return Stream.of(things);
        }
        return IntStream.range(0, things.size()).boxed().flatMap(first -> {
            List<T> rest = new ArrayList<>(things);
            T head = rest.remove((int) first);
            return permutations(rest, most).map(tail -> Stream.concat(Stream.of(head), tail.stream()).toList());
        });
    }

    /** Every subset of up to {@code most} things, largest first, but for the empty one; of more, only the whole. */
    static <T> Stream<List<T>> subsets(List<T> things, int most) {
        if (things.size() > most) {
            return Stream.of(things);
        }
        return IntStream.range(1, 1 << things.size()).boxed()
                .sorted(Comparator.comparingInt(mask -> -Integer.bitCount(mask)))
                .map(mask -> IntStream.range(0, things.size()).filter(i -> (mask >> i & 1) == 1).mapToObj(things::get)
                        .toList());
    }
}
