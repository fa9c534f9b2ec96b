package dev.sluice.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.spi.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected fingerprints are those that release 1.0.0 prints. */
class PolicyFingerprintTest {
    private static final String DEFAULT = "e9548e7aff8c91fe";

    @Test
    void isThatOfTheFirstReleaseForTheSameSettings() {
        assertThat(Chains.policy(Map.of()).fingerprint()).as("mark a new policy setting with asAddition()")
                .isEqualTo(DEFAULT);
        assertThat(Chains.policy(Map.of("bitcoin.rules", "consensus")).fingerprint()).isEqualTo("a4acf97332e15a65");
    }

    @Test
    void coversAnAddedSettingOnlyWhenItDiffersFromItsDefault() {
        assertThat(withAddedSetting(Map.of()).fingerprint()).isEqualTo(DEFAULT);
        assertThat(withAddedSetting(Map.of("added", "1024")).fingerprint()).isEqualTo(DEFAULT);
        assertThat(withAddedSetting(Map.of("added", "1025")).fingerprint()).isNotEqualTo(DEFAULT);
        assertThat(withAddedSetting(Map.of()).values()).containsEntry("added", "1024");
    }

    private static Policy withAddedSetting(Map<String, String> values) {
        List<Setting<?>> settings = new ArrayList<>(Chains.POLICY_SETTINGS);
        settings.add(new Setting<>("added", ValueType.size(0, 4096), "1KiB", "A later setting.").asAddition());
        return new Policy(Settings.defaults(settings).with(values, "the test"), settings);
    }
}
