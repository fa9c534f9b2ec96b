package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Skips a value that no rule needs, and checks that a node could decode it. */
@FunctionalInterface
interface ValueShape {
    void check(CborReader in);

    static ValueShape unsigned(int bits) {
        return in -> in.unsigned(bits);
    }

    static ValueShape listOf(ValueShape element) {
        return in -> in.each(element::check);
    }

    static ValueShape struct(String first, ValueShape firstShape, String second, ValueShape secondShape) {
        return struct(Map.of(first, firstShape, second, secondShape));
    }

    static ValueShape struct(Map<String, ValueShape> shapes) {
        List<String> names = shapes.keySet().stream().sorted().toList();
        return in -> {
            for (var fields = in.fields(names); fields.hasNext();) {
                Objects.requireNonNull(shapes.get(fields.next())).check(in);
            }
        };
    }
}
