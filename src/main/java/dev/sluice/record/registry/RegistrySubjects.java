package dev.sluice.record.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
/** The schemas that Sluice registers, each under its topic's name and {@code -value}. */
public enum RegistrySubjects {
    SUBMISSION, VERDICT, CONFLICT;

    public static String of(String topic) {
        return topic + "-value";
    }

    /** The file's own text: the generated classes add properties that only Java needs. */
    public String schema() {
        String file = name().toLowerCase(Locale.ROOT) + ".avsc";
        try (InputStream in = Objects.requireNonNull(RegistrySubjects.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
