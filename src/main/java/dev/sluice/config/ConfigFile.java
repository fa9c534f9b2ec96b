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

/** The text of a config file: Java properties, in which no key may stand twice. */
public final class ConfigFile {
    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\s*([#!].*)?", Pattern.DOTALL);
    // Without its "=", a password runs into the key, and an "=" of its own may then stand in for the missing one.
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

    /** Without the quotes around the value, or around each item of a list. A password's quotes may be its own. */
    private static String unquoted(String key, String value) {
        if (SECRET_KEY.matcher(key).find()) {
            return value;
        }
        // A web page's spaces are often of the kind that does not break.
        String plain = key.startsWith(KAFKA) ? value : value.replace('\u00a0', ' ');
        boolean allQuoted = QUOTED.matcher(plain).replaceAll("").matches("[,\\s]*");
        return allQuoted ? QUOTED.matcher(plain).replaceAll("$1$2") : plain;
    }

    /** Java would take a stray line for a key, and errors name keys. It may be a secret, so only its number is told. */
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
