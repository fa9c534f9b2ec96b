package dev.sluice.history;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bounds of the history. */
public final class HistorySettings {
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,6})\\s*([a-z]+)");
    private static final Map<String, Long> UNITS = Map.of("mb", 1_000_000L, "mib", 1L << 20, "gb", 1_000_000_000L,
            "gib", 1L << 30);
    private static final long LEAST_BYTES = 16 << 20;

    public static final Setting<Duration> RETENTION = new Setting<>("history.retention", ValueType.durationOrOff(),
            "7d",
            "How long the history keeps a verdict. With off, this process keeps no history.");
    public static final Setting<Long> SIZE = new Setting<>("history.size",
            new ValueType<>(HistorySettings::bytes, bytes -> (bytes >> 20) + "MiB"), "1GiB",
            "The most disk space that the history takes in the data folder.");

    public static final List<Setting<?>> ALL = List.of(RETENTION, SIZE);

    private HistorySettings() {}

    private static long bytes(String text) {
        Matcher match = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
        long bytes = match.matches() ? Long.parseLong(match.group(1)) * UNITS.getOrDefault(match.group(2), 0L) : 0;
        if (bytes < LEAST_BYTES) {
            throw new IllegalArgumentException("expected a size of 16MiB or more, in MB, MiB, GB or GiB");
        }
        return bytes;
    }
}
