package dev.sluice.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Outside;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertRulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"check rules docker/alerts.yml", "test rules docker/alerts-test.yml"})
    void promtoolPassesThem(String arguments) throws Exception {
        Outside.requireCommand("promtool");
        Process promtool = new ProcessBuilder(("promtool " + arguments).split(" ", -1)).redirectErrorStream(true)
                .start();
        String said = new String(promtool.getInputStream().readAllBytes(), UTF_8);

        assertThat(promtool.waitFor()).as(said).isZero();
        assertThat(said).contains("SUCCESS");
    }
}
