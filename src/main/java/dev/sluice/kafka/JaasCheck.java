package dev.sluice.kafka;

import dev.sluice.config.SettingException;
import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/** Tries each JAAS line before a client does, because Kafka's own errors quote its words, passwords among them. */
final class JaasCheck {
    private JaasCheck() {}

    /**
     * Checks the lines under every client's prefix, as config providers resolve them.
     *
     * @throws SettingException if one is malformed
     */
    static void check(Map<String, String> kafka) {
        new AbstractConfig(new ConfigDef(), kafka, false).originals().forEach((key, value) -> {
            if (key.endsWith(SaslConfigs.SASL_JAAS_CONFIG) && !value.toString().isBlank()) {
                check("kafka." + key, new Password(value.toString()));
            }
        });
    }

    private static void check(String key, Password line) {
        try {
            for (AppConfigurationEntry login : JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, line))
                    .configurationEntries()) {
                Class.forName(login.getLoginModuleName(), false, JaasCheck.class.getClassLoader());
            }
        } catch (ClassNotFoundException _) {
            throw new SettingException(key + " names a login module that is not on the class path");
        } catch (RuntimeException _) {
            throw new SettingException(key + " is malformed; it must read like org.apache.kafka.common.security.scram"
                    + ".ScramLoginModule required username=\"…\" password=\"…\";");
        }
    }
}
