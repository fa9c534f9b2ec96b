package dev.sluice.releases;

import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.SluiceProcess;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Today's service continues in the data folder of a release that was killed, as {@link WriteKilledFolder} left it. */
class KilledInstanceIT {
    @Test
    void eachRecordThatTheFirstReleaseLeftUnfinishedGetsOneVerdict(@TempDir Path folder) throws Exception {
        Zips.unpack(WriteKilledFolder.FOLDER.resolve("1.0.0.zip"), folder.resolve("sluice-data"));
        Map<String, String> settings = new HashMap<>(WriteFixtures.SETTINGS);
        settings.remove("SLUICE_BATCH_LINGER");

        try (var service = new SluiceProcess(folder, SluiceProcess.light(settings), "run")) {
            String cluster = service.awaitReady();
            WriteKilledFolder.send(cluster, List.of(Payments.paying("late-again", 50)));

            assertThat(PlainClients.outcomes(PlainClients.verdicts(cluster, "sluice", READ_COMMITTED, 10)))
                    .containsExactly("first accepted", "forged MISSING_REQUIRED_KEY", "second accepted",
                            "first-again DUPLICATE", "pending accepted", "second-again DUPLICATE", "late accepted",
                            "pending-again DUPLICATE", "last accepted", "late-again DUPLICATE");
            assertThat(PlainClients.outcomes(PlainClients.verdicts(cluster, "sluice", READ_UNCOMMITTED, 14)))
                    .as("the killed instance's transaction was open, and has been aborted")
                    .containsSequence("pending accepted", "pending accepted");
            assertThat(service.err()).doesNotContain("ERROR", "Exception");
        }
    }
}
