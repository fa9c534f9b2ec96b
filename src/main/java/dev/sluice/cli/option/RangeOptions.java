package dev.sluice.cli.option;

import dev.sluice.config.SettingException;
import dev.sluice.config.ValueType;
import dev.sluice.replay.Range;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The part of the traffic that {@code archive} and {@code replay} take. */
public final class RangeOptions {
    @Option(names = "--from", paramLabel = "TIME", converter = Time.class,
            description = "Start at this timestamp: 2026-01-31, 2026-01-31T14:00 (UTC unless it has an offset), or 7d for seven days ago.")
    @Nullable
    Instant from;

    @Option(names = "--to", paramLabel = "TIME", converter = Time.class, description = "End before this timestamp.")
    @Nullable
    Instant to;

    @Option(names = "--from-offset", paramLabel = "N", converter = CountConverter.class,
            description = "Start at this offset in each partition.")
    @Nullable
    Long fromOffset;

    @Option(names = "--to-offset", paramLabel = "N", converter = CountConverter.class,
            description = "End before this offset in each partition.")
    @Nullable
    Long toOffset;

    @Option(names = "--partition", paramLabel = "N", split = ",", description = "Only these partitions.")
    List<Integer> partitions = new ArrayList<>();

    public Range range() {
        if ((from != null && to != null && !from.isBefore(to))
                || (fromOffset != null && toOffset != null && fromOffset >= toOffset)) {
            throw new SettingException("the range is empty: it must start before it ends");
        }
        return new Range(from, to, fromOffset, toOffset, partitions.stream().distinct().sorted().toList());
    }

    public static final class Time implements ITypeConverter<Instant> {
        @Override
        public Instant convert(String given) {
            String text = given.strip().toUpperCase(Locale.ROOT);
            try {
                if (!text.matches("\\d{4}-.*")) {
                    return text.equals("NOW")
                            ? Instant.now()
                            : Instant.now().minus(ValueType.duration().parser().apply(text));
                }
                text = text.replace(' ', 'T');
                if (!text.contains("T")) {
                    return LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
                }
                return text.matches(".*T.*[Z+-].*")
                        ? OffsetDateTime.parse(text).toInstant()
                        : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
            } catch (DateTimeException | IllegalArgumentException _) {
                throw new TypeConversionException(
                        "'" + given
                                + "' is not a time such as 2026-01-31, 2026-01-31T14:00:00+01:00, or 90m for 90 minutes ago");
            }
        }
    }
}
