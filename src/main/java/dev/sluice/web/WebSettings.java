package dev.sluice.web;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** The settings of the HTTP server. */
public final class WebSettings {
    public static final Setting<Integer> PORT = new Setting<>("http-port", ValueType.integer(0, 65_535), "8080",
            "The port of the HTTP routes and the dashboard. 0 picks a free port. So does the default, if 8080 is in use.");
    public static final Setting<String> HOST = new Setting<>("http-host", ValueType.matching("\\S+", "an address"),
            "127.0.0.1",
            "The address that the HTTP server listens on. Any address but loopback needs http.token or http.open.");
    static final Setting<String> TOKEN = new Setting<>("http.token", ValueType.text(), "",
            "A secret that requests must carry, as a bearer token or as the password of basic authentication.");
    static final Setting<Boolean> OPEN = new Setting<>("http.open", ValueType.flag(), "false",
            "Whether to listen beyond loopback without a token. Anyone who reaches the port can then submit and read.");
    static final Setting<Set<String>> HOST_NAMES = new Setting<>("http.host-names", ValueType.text().set(), "",
            "Further names to allow in the Host header when listening on loopback, such as a reverse proxy's name.");

    static final Setting<Duration> BODY_TIMEOUT = new Setting<>("http.body-timeout", ValueType.duration(), "60s",
            "How long a request's body may take to arrive.");
    static final Setting<Integer> BODY_RATE = new Setting<>("http.body-rate", ValueType.size(1, 1 << 30), "16KiB",
            "The lowest rate, in bytes a second, at which a request body must arrive. A sender may fall 5 s behind it.");

    public static final List<Setting<?>> ALL = List.of(PORT, HOST, TOKEN, OPEN, HOST_NAMES, BODY_TIMEOUT, BODY_RATE);

    private WebSettings() {}
}
