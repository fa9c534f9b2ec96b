package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void importsRunOneWay() {
        slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void judgingNeedsNothingOfKafka() {
        noClasses().that().resideInAnyPackage("dev.sluice", "dev.sluice.core..", "dev.sluice.chain..",
                "dev.sluice.crypto..", "dev.sluice.config..", "dev.sluice.record..", "dev.sluice.traffic..")
                .should().dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..", "dev.sluice.kafka..", "dev.sluice.pipeline..")
                .check(PRODUCT);
    }

    @Test
    void cryptographyKnowsNothingOfChains() {
        noClasses().that().resideInAPackage("dev.sluice.crypto..").and().resideOutsideOfPackage("..signing")
                .should().dependOnClassesThat().resideInAnyPackage("dev.sluice.chain..", "dev.sluice.core..")
                .check(PRODUCT);
    }
}
