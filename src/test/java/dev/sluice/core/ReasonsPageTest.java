package dev.sluice.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
class ReasonsPageTest {
    @ParameterizedTest
    @EnumSource
    void thePageGivesEachReasonAsTheCodeDefinesIt(Reason reason) throws IOException {
        assertThat(Files.readString(Path.of("docs/records.md")))
                .contains("| `" + reason + "` | " + reason.category().label() + " | " + reason.meaning() + " |");
    }
}
