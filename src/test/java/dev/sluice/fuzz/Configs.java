package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.config.ConfigFile;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.spi.Policy;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.PolicySettings;
import java.util.List;
import java.util.stream.Stream;

/** A config file is refused with a {@link SettingException}, or gives a policy that works and can be written out. */
final class Configs {
    private static final List<Setting<?>> POLICY = PolicySettings.of(Chains.ALL);
    private static final List<Setting<?>> ALL = Stream.of(KafkaSettings.ALL, PipelineSettings.ALL, POLICY)
            .flatMap(List::stream).toList();

    private Configs() {}

    static Stream<byte[]> seeds() {
        return Stream.concat(Stream.of(Seeds.example("sluice.properties"), "denied-keys=" + "0a".repeat(32)),
                ALL.stream().map(setting -> setting.key() + "=" + setting.defaultText()))
                .map(text -> text.getBytes(UTF_8));
    }

    static void check(byte[] input) {
        Policy policy;
        try {
            policy = new Policy(
                    Settings.defaults(ALL).with(
                            ConfigFile.parse(new String(input, UTF_8), "a file", Chains::canonicalName), "a file"),
                    POLICY);
            new BatchValidator(Chains.ALL, policy, Stubs.CRYPTO, 1).close();
        } catch (SettingException _) {
            return;
        }
        Oracle.requireEqual(Chains.policy(policy.values()).values(), policy.values(), "the policy, read again");
    }
}
