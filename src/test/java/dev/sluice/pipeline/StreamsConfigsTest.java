package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.kafka.KafkaDefaults;
import java.util.Map;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsConfigsTest {
    @ParameterizedTest
    @CsvSource({"processing.guarantee, at_least_once", "group.protocol, streams", "max.request.size, 1048576",
            "producer.max.request.size, 25165823", "buffer.memory, 1000", "producer.buffer.memory, lots",
            "processing.exception.handler, org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler",
            "production.exception.handler, com.example.Skip", "default.production.exception.handler, com.example.Skip"})
    void aSettingUnderWhichARecordCouldGoUnansweredIsRefused(String key, String value) {
        assertThatThrownBy(() -> StreamsConfigs.merge(KafkaDefaults.streams(), Map.of(key, value), "kafka."))
                .hasMessageStartingWith("kafka." + key + " must stay ");
    }

    @Test
    void aUsersPlainKeyWinsOverADefaultUnderAPrefix() {
        assertThat(StreamsConfigs.merge(KafkaDefaults.streams(), Map.of("buffer.memory", 1 << 30,
                "processing.exception.handler", LogAndFailProcessingExceptionHandler.class), ""))
                .containsEntry("buffer.memory", 1 << 30).doesNotContainKey("producer.buffer.memory");
    }
}
