package dev.sluice.config;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
/** The text of a config file: Java properties, in which no key may stand twice. */
public final class ConfigFile {
    private ConfigFile() {}

    /**
     * The values by their keys.
     *
     * @throws SettingException if the text is not such a file
     */
    public static Map<String, String> parse(String text, String origin) {
        Map<String, String> values = new HashMap<>();
        // A second "denied-keys" line would silently undo the first.
        Properties collector = new Properties() {
            @Override
            public synchronized @Nullable Object put(Object key, Object value) {
                if (values.put(key.toString(), value.toString()) != null) {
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
}
