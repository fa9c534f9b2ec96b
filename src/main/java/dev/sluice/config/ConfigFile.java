package dev.sluice.config;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a config file: Java properties, in which no key may appear twice. */
public final class ConfigFile {
    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\s*([#!].*)?", Pattern.DOTALL);
    // If a line lacks its "=", a password joins the key, and an "=" inside the password passes for the separator.
    private static final Pattern KEY_AND_SEPARATOR = Pattern
            .compile("(?i)\\s*(?![^=:]*(password|secret)[^\\s.=:])[^\\s=:]+\\s*[=:]");

    private static final Pattern QUOTED = Pattern.compile("[\"“]([^\"“”]*)[\"”]|['‘]([^'‘’]*)['’]");
    private static final Pattern SECRET_KEY = Pattern.compile("(?i)password|secret");
    private static final String KAFKA = "kafka";

    private ConfigFile() {}

    /**
     * The values by their keys.
     *
     * @param chainNames gives the name of a chain for an alias at the start of a key, in lower case
     * @throws SettingException if the text is not such a file
     */
    public static Map<String, String> parse(String text, String origin, UnaryOperator<String> chainNames) {
        requireSeparators(text, origin);
        Map<String, String> values = new HashMap<>();
        // A second "denied-keys" line would silently undo the first.
        Properties collector = new Properties() {
            @Override
            public synchronized @Nullable Object put(Object key, Object value) {
                String name = canonicalKey(key.toString(), chainNames);
                if (values.put(name, unquoted(name, value.toString())) != null) {
                    throw new SettingException("'" + key + "' is set twice in " + origin);
                }
                return null;
            }
        };
        try {
            collector.load(new StringReader(text));
        } catch (SettingException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new SettingException("can't read " + origin + ": " + e.getMessage());
        }
        return values;
    }

    /** In lower case, with a chain under its own name. Kafka's keys may hold names in which case matters. */
    private static String canonicalKey(String key, UnaryOperator<String> chainNames) {
        int dot = key.indexOf('.');
        if (dot < 0) {
            return key.toLowerCase(Locale.ROOT);
        }
        String first = chainNames.apply(key.substring(0, dot));
        String rest = key.substring(dot);
        boolean mixedCase = !rest.equals(rest.toUpperCase(Locale.ROOT));
        return first + (first.equals(KAFKA) && mixedCase ? rest : rest.toLowerCase(Locale.ROOT));
    }

    /** Removes quotes around the value, or around each item of a list. Quotes in a password may be part of it. */
    private static String unquoted(String key, String value) {
        if (SECRET_KEY.matcher(key).find()) {
            return value;
        }
        // Text copied from a web page often has non-breaking spaces.
        String plain = key.startsWith(KAFKA) ? value : value.replace('\u00a0', ' ');
        boolean allQuoted = QUOTED.matcher(plain).replaceAll("").matches("[,\\s]*");
        return allQuoted ? QUOTED.matcher(plain).replaceAll("$1$2") : plain;
    }

    /** Java would read a stray line as a key, and errors quote keys. It may be a secret, so report only its number. */
    private static void requireSeparators(String text, String origin) {
        int number = 0;
        boolean continued = false;
        for (String line : text.lines().toList()) {
            number++;
            if (!continued && BLANK_OR_COMMENT.matcher(line).matches()) {
                continue;
            }
            if (!continued && !KEY_AND_SEPARATOR.matcher(line).lookingAt()) {
                throw new SettingException("line " + number + " of " + origin
                        + " is not key=value; to go on with a value, end the line before with \\");
            }
            continued = false;
            for (int i = line.length() - 1; i >= 0 && line.charAt(i) == '\\'; i--) {
                continued = !continued;
            }
        }
    }
}
