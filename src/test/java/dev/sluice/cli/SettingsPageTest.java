package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.option.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    private static final String TABLE_START = "| Key | Default | Meaning |\n|---|---|---|\n";

    @Test
    void thePageEndsWithEverySettingAsTheCodeDefinesIt() throws IOException {
        String page = Files.readString(Path.of("docs/settings.md"));
        String expected = Options.ALL.stream()
                .map(setting -> "| `" + setting.key() + "` | " + shown(setting.defaultText()) + " | "
                        + setting.meaning() + " |")
                .collect(Collectors.joining("\n", page.substring(0, page.indexOf(TABLE_START)) + TABLE_START, "\n"));
        Path fresh = Files.writeString(Path.of("target/settings.md"), expected);

        assertThat(page).withFailMessage("docs/settings.md is out of date: copy %s over it", fresh).isEqualTo(expected);
    }

    private static String shown(String text) {
        if (text.isEmpty()) {
            return "none";
        }
        return text.length() > 40 ? "see `sluice config`" : "`" + text + "`";
    }
}
