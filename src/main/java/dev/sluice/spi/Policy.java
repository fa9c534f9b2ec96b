package dev.sluice.spi;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** Every setting that can change a verdict. */
public final class Policy {
    private static final int FINGERPRINT_BYTES = 8;

    private final Settings settings;
    private final SortedMap<String, String> values = new TreeMap<>();
    private final String fingerprint;

    public Policy(Settings settings, Collection<Setting<?>> policySettings) {
        this.settings = settings;
        SortedMap<String, String> fingerprinted = new TreeMap<>();
        for (Setting<?> setting : policySettings) {
            String value = settings.canonical(setting);
            values.put(setting.key(), value);
            if (!setting.isAddition() || !value.equals(setting.canonicalDefault())) {
                fingerprinted.put(setting.key(), value);
            }
        }
        this.fingerprint = fingerprintOf(fingerprinted);
    }

    /** Sixteen hex digits, the same for policies with the same values, however those were spelt or supplied. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Every value in force, defaults included, by its key. */
    public SortedMap<String, String> values() {
        return Collections.unmodifiableSortedMap(values);
    }

    /** It parses on each call, so read a setting once and keep its value. */
    public <T> T get(Setting<T> setting) {
        if (!values.containsKey(setting.key())) {
            throw new IllegalArgumentException(setting.key() + " is not part of the policy or its fingerprint");
        }
        return settings.get(setting);
    }

    private static String fingerprintOf(SortedMap<String, String> values) {
        SHA256Digest digest = new SHA256Digest();
        values.forEach((key, value) -> {
            byte[] line = (key + "=" + value + "\n").getBytes(StandardCharsets.UTF_8);
            digest.update(line, 0, line.length);
        });
        byte[] hash = new byte[digest.getDigestSize()];
        digest.doFinal(hash, 0);
        return HexFormat.of().formatHex(hash, 0, FINGERPRINT_BYTES);
    }
}
