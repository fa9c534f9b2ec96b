package dev.sluice.kafka;

import dev.sluice.config.ValueType;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
/**
 * The user's changes to the settings with which topics are created. A key is one of Kafka's topic settings, alone for
 * every topic or after a scope and a dot. An empty value removes the setting, so that the broker's default holds.
 */
public record TopicOverrides(Map<String, String> values) {
    /** The scope of the changelogs and the repartition topic. Every other topic's scope is its label. */
    static final String INTERNAL = "internal";
    private static final Pattern ENTRY = Pattern.compile("([a-z][a-z\\d.]*)=([^=]*)");

    static final ValueType<TopicOverrides> TYPE = new ValueType<>(TopicOverrides::parse,
            overrides -> overrides.values.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ")));

    private static TopicOverrides parse(String text) {
        Map<String, String> values = new TreeMap<>();
        // A comma separates entries only before a key, since cleanup.policy takes a list.
        for (String entry : text.split("[,\\s]*\\s[,\\s]*|,(?=[a-z\\d.]+=)", -1)) {
            Matcher match = ENTRY.matcher(entry);
            if (match.matches()) {
                values.put(match.group(1), match.group(2));
            } else if (!entry.isEmpty()) {
                throw new IllegalArgumentException("at '" + entry + "', expected SETTING=VALUE or TOPIC.SETTING=VALUE");
            }
        }
        return new TopicOverrides(Collections.unmodifiableMap(values));
    }

    /** The changes that apply in the scope. A scoped key wins over a plain one. */
    Map<String, String> in(String scope) {
        Map<String, String> applied = new HashMap<>(values);
        applied.keySet().removeIf(key -> key.startsWith(INTERNAL + ".")
                || Arrays.stream(Topic.values()).anyMatch(topic -> key.startsWith(topic.label() + ".")));
        applied.putAll(KafkaDefaults.under(scope + ".", values));
        return applied;
    }
}
