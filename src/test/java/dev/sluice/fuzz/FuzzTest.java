package dev.sluice.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FuzzTest {
    private static final int EXECUTIONS = 15_000;

    @Test
    void aShortRunOfEveryTargetFindsNothing(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        Fuzzer.Outcome outcome = Fuzzer.run(Targets.ALL, folder, "-seed=1", "-runs=" + EXECUTIONS, "-reload=0",
                "-timeout=120");

        String log = outcome.log();
        assertThat(outcome.clean())
                .as("%s%nThe rest is in %s", log.substring(Math.max(0, log.length() - 6_000)), folder)
                .isTrue();
        assertThat(outcome.executions()).isEqualTo(EXECUTIONS);
        assertThat(outcome.edges()).as("edges reached").isGreaterThan(4_000);
    }
}
