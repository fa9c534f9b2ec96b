package dev.sluice.record.registry;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
/** Where the Schema Registry is, and how to log in. */
public final class RegistrySettings {
    public static final Setting<String> URL = new Setting<>("schema-registry.url", ValueType.text(), "",
            "The base URL of a Schema Registry. With it, submissions may come in Confluent's wire format.");
    public static final Setting<String> USER = new Setting<>("schema-registry.user", ValueType.text(), "",
            "The user or API key for the registry's basic authentication.");
    public static final Setting<String> PASSWORD = new Setting<>("schema-registry.password", ValueType.text(), "",
            "The registry's password or API secret. Without a user, it is sent as a bearer token.");

    private RegistrySettings() {}
}
