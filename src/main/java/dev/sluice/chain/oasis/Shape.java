package dev.sluice.chain.oasis;

import dev.sluice.chain.oasis.cbor.CborReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Passes over a value that no rule needs, but that a node must be able to decode. */
@FunctionalInterface
interface Shape {
    void check(CborReader in);

    static Shape unsigned(int bits) {
        return in -> in.unsigned(bits);
    }

    static Shape listOf(Shape element) {
        return in -> in.each(element::check);
    }

    static Shape struct(String first, Shape firstShape, String second, Shape secondShape) {
        return struct(Map.of(first, firstShape, second, secondShape));
    }

    static Shape struct(Map<String, Shape> shapes) {
        List<String> names = shapes.keySet().stream().sorted().toList();
        return in -> {
            for (var fields = in.fields(names); fields.hasNext();) {
                Objects.requireNonNull(shapes.get(fields.next())).check(in);
            }
        };
    }
}
