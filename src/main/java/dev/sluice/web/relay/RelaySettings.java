package dev.sluice.web.relay;

import java.time.Duration;
import java.util.List;
import dev.sluice.format.RawValues;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;

/** The bounds on what relays may ask over HTTP. */
public final class RelaySettings {
    static final Setting<Duration> TIMEOUT = new Setting<>("http.timeout", ValueType.duration(), "15s",
            "How long a request waits for its committed verdicts.");
    static final Setting<Integer> BODY_BYTES = new Setting<>("http.body-bytes", ValueType.size(1, RawValues.MAX_BYTES),
            "23MiB", "The largest request body. All bodies in hand may together be twice that.");
    static final Setting<Integer> IN_FLIGHT = new Setting<>("http.in-flight", ValueType.integer(1, 1_000_000), "10000",
            "The most submissions that may wait for their verdicts at once, and so the longest list.");

    public static final List<Setting<?>> ALL = List.of(TIMEOUT, BODY_BYTES, IN_FLIGHT);

    private RelaySettings() {}
}
