package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FaultRunIT {
    @Test
    void eachRecordGetsOneVerdictThroughKillsAndPausesOfInstancesAndBrokers() throws Exception {
        System.out.println("This test kills and pauses instances and brokers that it has started itself.");
        assertThat(FaultRun.passes(6)).as("the audit, whose counts are printed above").isTrue();
    }
}
