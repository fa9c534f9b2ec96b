package dev.sluice.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReasonsPageTest {
    @Test
    void thePageGivesEachReasonAsTheCodeDefinesItAndNoOther() throws IOException {
        assertThat(Files.readAllLines(Path.of("docs/reasons.md"))).filteredOn(line -> line.matches("\\| `[A-Z].*"))
                .containsExactlyElementsOf(Arrays.stream(Reason.values()).map(reason -> "| `%s` | %s | %s | %s |"
                        .formatted(reason, reason.category().label(), reason.meaning(), reason.remedy())).toList());
    }
}
