package dev.sluice.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
    private static final String KEY = "ab".repeat(20);
    private static final String OTHER_KEY = "cd".repeat(33);

    private static String fingerprint(String key, String value) {
        return Chains.policy(Map.of(key, value)).fingerprint();
    }

    @Test
    void theFingerprintFollowsValuesAndNotTheirSpelling() {
        assertThat(fingerprint("denied-keys", KEY + "," + OTHER_KEY))
                .isEqualTo(fingerprint("denied-keys", " 0x" + "CD".repeat(33) + "  " + KEY))
                .isNotEqualTo(fingerprint("denied-keys", KEY));
        assertThat(fingerprint("limits.tx-bytes", "10485760")).isEqualTo(Chains.policy(Map.of()).fingerprint());
    }

    @Test
    void aMisspeltSettingIsNamedWithWhatWasMeant() {
        assertThatThrownBy(() -> fingerprint("denyed-keys", KEY))
                .hasMessage("unknown setting 'denyed-keys' in the policy; did you mean 'denied-keys'?");
    }

    @ParameterizedTest
    @CsvSource({"chains, cbk", "denied-keys, 12", "allowed-schemes, RSA", "limits.tx-bytes, 11MiB",
            "ckb.networks, moon"})
    void aBadValueIsNamedWithItsSetting(String key, String value) {
        assertThatThrownBy(() -> fingerprint(key, value)).isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("bad value '" + value + "' for " + key);
    }
}
