package dev.sluice.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapBudgetTest {
    @ParameterizedTest
    @CsvSource({"2, false, 512, 2, 0", "8, false, 512, 2, 1", "8, true, 512, 8, 1", "8, false, 64, 1, 1",
            "8, false, 1248, 8, 0"})
    void aSmallHeapLowersOnlyTheDefault(int wanted, boolean chosen, long mebibytes, int threads, int notes) {
        List<String> said = new ArrayList<>();

        assertThat(HeapBudget.threads(wanted, chosen, mebibytes << 20, said::add)).isEqualTo(threads);
        assertThat(said).hasSize(notes).allMatch(note -> note.contains("-Xmx1248m"));
    }
}
