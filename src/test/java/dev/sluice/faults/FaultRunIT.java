package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FaultRunIT {
    @Test
    void eachRecordGetsOneVerdictThroughKillsAPauseAndTheLossOfTheBroker() throws Exception {
        assertThat(FaultRun.passes(FaultRun.Form.SHORT)).as("the audit, whose counts are printed above").isTrue();
    }
}
