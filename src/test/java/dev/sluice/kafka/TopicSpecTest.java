package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
class TopicSpecTest {
    private static Settings with(String overrides) {
        return Settings.defaults(KafkaSettings.ALL).with(Map.of("topics.settings", overrides), "a test");
    }

    @Test
    void aScopedSettingWinsAndAnEmptyOneRemoves() {
        Settings settings = with("max.message.bytes=7,raw.max.message.bytes=9, compression.type= "
                + "rejected.cleanup.policy=compact,delete internal.segment.ms=1");

        assertThat(TopicSpec.of(Topic.RAW, settings).config()).isEqualTo(Map.of("max.message.bytes", "9"));
        assertThat(TopicSpec.of(Topic.REJECTED, settings).config())
                .isEqualTo(Map.of("max.message.bytes", "7", "cleanup.policy", "compact,delete"));
    }

    @Test
    void aMalformedEntryIsNamed() {
        assertThatThrownBy(() -> with("segment.ms=1 retention")).hasMessageContaining("at 'retention'");
    }
}
