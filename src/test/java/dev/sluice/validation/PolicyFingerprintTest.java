package dev.sluice.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Decision;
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

    @Test
    void coversALaterChainOnlyWhenItsSettingsDifferFromTheirDefaults() {
        List<Chain> chains = new ArrayList<>(Chains.ALL);
        chains.add(new Chain() {
            @Override
            public String name() {
                return "later";
            }

            @Override
            public ChainValidator validator(Policy policy, Crypto crypto) {
                return _ -> Decision.accepted("00", List.of());
            }
        });
        List<Setting<?>> settings = PolicySettings.of(chains);
        Settings defaults = Settings.defaults(settings);

        assertThat(new Policy(defaults, settings).fingerprint()).isEqualTo(DEFAULT);
        assertThat(new Policy(defaults.with(Map.of("later.networks", "testnet"), "the test"), settings).fingerprint())
                .isNotEqualTo(DEFAULT);
    }

    private static Policy withAddedSetting(Map<String, String> values) {
        List<Setting<?>> settings = new ArrayList<>(Chains.POLICY_SETTINGS);
        settings.add(new Setting<>("added", ValueType.size(0, 4096), "1KiB", "A later setting.").asAddition());
        return new Policy(Settings.defaults(settings).with(values, "the test"), settings);
    }
}
