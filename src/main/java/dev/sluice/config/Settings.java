package dev.sluice.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Checked values for a known list of settings. Immutable: each source gives a new one that overrides the last. */
public final class Settings {
    /** The origin of a setting that no source has set. */
    public static final String DEFAULT = "default";

    private static final String KAFKA_PREFIX = "kafka.";
    private static final String KAFKA_VARIABLE_PREFIX = Setting.VARIABLE_PREFIX + "KAFKA_";
    private static final Pattern LIKE_KAFKAS = Pattern.compile("(ssl|sasl|security|producer|consumer|admin)\\.");
    private static final Pattern SECRET_NAME = Pattern.compile("(?i)(password|secret|jaas.config|keystore.key)$");
    private static final Pattern HOLDS_SECRET = Pattern.compile("(?i)(password|secret|keystore.key)\\s*=");

    private final List<Setting<?>> known;
    private final Map<String, String> texts;
    private final Map<String, String> kafka;
    private final Map<String, String> origins;

    private Settings(List<Setting<?>> known, Map<String, String> texts, Map<String, String> kafka,
            Map<String, String> origins) {
        this.known = known;
        this.texts = texts;
        this.kafka = kafka;
        this.origins = origins;
    }

    @SafeVarargs
    public static Settings defaults(Collection<Setting<?>>... groups) {
        List<Setting<?>> known = new ArrayList<>();
        for (Collection<Setting<?>> group : groups) {
            known.addAll(group);
        }
        return new Settings(List.copyOf(known), Map.of(), Map.of(), Map.of());
    }

    /**
     * Overrides by key. Keys that start with {@code kafka.} are Kafka's own, and pass through.
     *
     * @param origin where the values came from, for error messages
     * @throws SettingException for an unknown key or a bad value
     */
    public Settings with(Map<String, String> values, String origin) {
        return override(values, origin, Setting::key, KAFKA_PREFIX, key -> key);
    }

    /**
     * Overrides from {@code SLUICE_*} variables; {@code SLUICE_KAFKA_A_B} is Kafka's {@code a.b}. A misspelt name is an
     * error. A name that resembles no setting is only reported, since Kubernetes makes those from service names.
     */
    public Settings withEnvironment(Map<String, String> environment, Consumer<String> ignored) {
        Map<String, String> ours = new HashMap<>(environment);
        ours.keySet().removeIf(name -> !name.startsWith(Setting.VARIABLE_PREFIX));
        List<String> variables = known.stream().map(Setting::variable).toList();
        for (String name : new TreeSet<>(ours.keySet())) {
            if (!name.startsWith(KAFKA_VARIABLE_PREFIX) && Spelling.hint(name, variables).isEmpty()) {
                ours.remove(name);
                ignored.accept(name);
            }
        }
        return override(ours, "the environment", Setting::variable, KAFKA_VARIABLE_PREFIX,
                name -> name.toLowerCase(Locale.ROOT).replace('_', '.'));
    }

    /** Whether a source has given it a value. */
    public boolean isSet(Setting<?> setting) {
        return texts.containsKey(setting.key());
    }

    /** Sets the setting, unless a source already has. */
    public Settings withDefault(Setting<?> setting, String text) {
        return isSet(setting) ? this : with(Map.of(setting.key(), text), "the defaults");
    }

    public <T> T get(Setting<T> setting) {
        return setting.type().parser().apply(text(setting));
    }

    /** The value as its source spelt it. */
    public String text(Setting<?> setting) {
        return texts.getOrDefault(setting.key(), setting.defaultText());
    }

    /** The source that gave a key its value. Kafka's keys have their prefix here. */
    public String origin(String key) {
        return origins.getOrDefault(key, DEFAULT);
    }

    /** The value as text that is the same however the value was spelt. */
    public <T> String canonical(Setting<T> setting) {
        return setting.type().printer().apply(get(setting));
    }

    /** Kafka's own settings, without their prefix. They may hold secrets: never log them. */
    public Map<String, String> kafka() {
        return Map.copyOf(kafka);
    }

    private Settings override(Map<String, String> values, String origin, Function<Setting<?>, String> nameOf,
            String kafkaPrefix, Function<String, String> kafkaKeyOf) {
        Map<String, Setting<?>> byName = new HashMap<>();
        known.forEach(setting -> byName.put(nameOf.apply(setting), setting));
        Map<String, String> newTexts = new HashMap<>(texts);
        Map<String, String> newKafka = new HashMap<>(kafka);
        Map<String, String> newOrigins = new HashMap<>(origins);
        new TreeMap<>(values).forEach((name, value) -> {
            Setting<?> setting = byName.get(name);
            if (setting == null && !name.startsWith(kafkaPrefix)) {
                throw new SettingException("unknown setting '" + name + "' in " + origin
                        + (LIKE_KAFKAS.matcher(name).lookingAt()
                                ? "; Kafka's own settings start with '" + kafkaPrefix + "'"
                                : Spelling.hint(name, byName.keySet())));
            }
            // Errors and Kafka's logs quote the values of ordinary settings.
            if (HOLDS_SECRET.matcher(value).find() && !SECRET_NAME.matcher(name).find()) {
                throw new SettingException("the value of " + name + " in " + origin
                        + " holds a password; check the name, and whether two settings have run together");
            }
            if (setting != null) {
                newTexts.put(setting.key(), checked(setting, name, value.strip(), origin));
                newOrigins.put(setting.key(), origin);
            } else {
                String key = kafkaKeyOf.apply(name.substring(kafkaPrefix.length()));
                newKafka.put(key, value.strip());
                newOrigins.put(KAFKA_PREFIX + key, origin);
            }
        });
        return new Settings(known, newTexts, newKafka, newOrigins);
    }

    private static String checked(Setting<?> setting, String name, String text, String origin) {
        try {
            var _ = setting.type().parser().apply(text);
            return text;
        } catch (IllegalArgumentException e) {
            throw new SettingException(
                    "bad value '" + text + "' for " + name + " in " + origin + ": " + e.getMessage());
        }
    }
}
