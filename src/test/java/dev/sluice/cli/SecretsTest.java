package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes that are refused before any connection is made, and whose errors must not quote a secret. */
class SecretsTest {
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ssl.key.password=hunter2                                             | start with 'kafka.'
            sasl.jaas.config=MODULE required password="hunter2";                 | start with 'kafka.'
            ssl.key.password hunter2                                             | line 1 of
            ssl.key.passwordhunter2                                              | line 1 of
            kafka.ssl.key.passwordhunter2==                                      | line 1 of
            kafka.sasl.jaas.configMODULE required password="hunter2";            | line 1 of
            kafka.ssl.key.password=NEWLINEhunter2NEWLINEhunter2                  | line 2 of
            kafka.sasl.jaas.config=MODULE requiredNEWLINE password="hunter2";    | unknown setting 'password'
            kafka.security.protocol=SSL kafka.ssl.key.password=hunter2           | run together
            threads=2 \\NEWLINEkafka.ssl.key.password=hunter2                    | run together
            kafka.sasl.jaas.config=MODULE required password=my hunter2;          | kafka.sasl.jaas.config is malformed
            kafka.sasl.jaas.config=MODULE hunter2;                               | kafka.sasl.jaas.config is malformed
            kafka.sasl.jaas.config=hunter2 required;                             | names a login module
            kafka.admin.sasl.jaas.config=MODULE required password hunter2;       | admin.sasl.jaas.config is malformed
            kafka.producer.sasl.jaas.config=MODULE required password="a"hunter2; | producer.sasl.jaas.config is
            kafka.main.consumer.sasl.jaas.config=MODULE required \\NEWLINE hunter2; | consumer.sasl.jaas.config is
            """)
    void aMistypedLineIsNamedAndNotQuoted(String line, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("config"),
                line.replace("MODULE", MODULE).replace("NEWLINE", "\n"));

        assertRefused(Map.of("SLUICE_CONFIG", file.toString()), words);
    }

    @Test
    void norIsAVariableOrAFlag() {
        assertRefused(Map.of("SLUICE_KAFKA_SASL_JAAS_CONFIG", MODULE + " required hunter2;"), "is malformed");
        assertThat(Run.of("tail", "accepted", "--kafka.ssl.key.password=hunter2").err())
                .contains("--kafka.ssl.key.password").doesNotContain("hunter2");
    }

    private static void assertRefused(Map<String, String> environment, String words) {
        // Nothing can listen on port 0.
        Run run = Run.in(environment, "tail", "accepted", "--kafka-port", "0");
        Run verbose = Run.in(environment, "tail", "accepted", "--kafka-port", "0", "--verbose");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(words);
        assertThat(run.err() + run.out() + verbose.err() + verbose.out()).doesNotContain("hunter2");
    }
}
