package dev.sluice.config;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a setting's text becomes a value and back.
 *
 * @param parser throws {@link IllegalArgumentException} with what it expected
 * @param printer gives equal values the same text, since a policy's fingerprint is taken over it
 */
public record ValueType<T>(Function<String, T> parser, Function<T, String> printer) {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15})\\s*([a-z]*)");
    private static final Map<String, Long> BYTE_UNITS = Map.of("", 1L, "b", 1L, "kb", 1_000L, "mb", 1_000_000L,
            "kib", 1L << 10, "mib", 1L << 20);
    private static final Map<String, Long> MILLISECOND_UNITS = Map.of("ms", 1L, "s", 1_000L, "m", 60_000L,
            "h", 3_600_000L, "d", 86_400_000L);

    public static ValueType<String> text() {
        return new ValueType<>(text -> text, text -> text);
    }

    public static ValueType<String> matching(String regex, String expected) {
        Pattern pattern = Pattern.compile(regex);
        return new ValueType<>(text -> {
            if (!pattern.matcher(text).matches()) {
                throw new IllegalArgumentException("expected " + expected);
            }
            return text;
        }, text -> text);
    }

    public static ValueType<Boolean> flag() {
        return oneOf(List.of(true, false), String::valueOf);
    }

    public static ValueType<Integer> integer(int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        return new ValueType<>(text -> (int) amount(text, Map.of("", 1L), least, most, expected), String::valueOf);
    }

    /** A count of bytes, such as {@code 512000} or {@code 4MiB}. */
    public static ValueType<Integer> size(int least, int most) {
        String expected = "a size from " + least + " to " + most + " bytes, with KB, KiB, MB or MiB if you like";
        return new ValueType<>(text -> (int) amount(text, BYTE_UNITS, least, most, expected), String::valueOf);
    }

    /** A time of at least a millisecond, such as {@code 5ms} or {@code 2h}. */
    public static ValueType<Duration> duration() {
        String expected = "a time above zero with its unit: ms, s, m, h or d";
        return new ValueType<>(text -> Duration.ofMillis(amount(text, MILLISECOND_UNITS, 1, Long.MAX_VALUE, expected)),
                duration -> duration.toMillis() + "ms");
    }

    /** As {@link #duration}, or {@code off} for zero. */
    public static ValueType<Duration> durationOrOff() {
        return new ValueType<>(
                text -> text.matches("(?i)off|0+ *(ms|s|m|h|d)?") ? Duration.ZERO : duration().parser().apply(text),
                duration -> duration.isZero() ? "off" : duration().printer().apply(duration));
    }

    /** One of the choices, by its name in any case. */
    public static <T> ValueType<T> oneOf(Collection<T> choices, Function<T, String> name) {
        return new ValueType<>(text -> choices.stream()
                .filter(choice -> name.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("expected one of "
                        + choices.stream().map(name).distinct().collect(Collectors.joining(", ")))),
                name);
    }

    public static <E extends Enum<E>> ValueType<E> oneOf(Class<E> type) {
        return oneOf(List.of(type.getEnumConstants()), value -> value.name().toLowerCase(Locale.ROOT));
    }

    /** Any number of values, with commas or spaces between them. */
    public ValueType<Set<T>> set() {
        return new ValueType<>(text -> Collections.unmodifiableSet(Arrays.stream(text.split("[,\\s]+"))
                .filter(item -> !item.isEmpty())
                .map(this::parseItem)
                .collect(Collectors.toSet())),
                values -> values.stream().map(printer).sorted().collect(Collectors.joining(",")));
    }

    private T parseItem(String item) {
        try {
            return parser.apply(item);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("at '" + item + "', " + e.getMessage(), e);
        }
    }

    private static long amount(String text, Map<String, Long> units, long least, long most, String expected) {
        Matcher match = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
        Long unit = match.matches() ? units.get(match.group(2)) : null;
        if (unit != null) {
            long count = Long.parseLong(match.group(1));
            if (count <= most / unit && count * unit >= least) {
                return count * unit;
            }
        }
        throw new IllegalArgumentException("expected " + expected);
    }
}
