package dev.sluice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** Declares which package may import which. Names are relative to {@code dev.sluice}, which itself is "root". */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");
    private static final int MAX_FILES_IN_A_PACKAGE = 27;

    /** Every package may import these, unless they import it. */
    private static final Set<String> SHARED = Set.of("core", "util");

    /** A package, and what it may import, lowest layer first. A name includes its sub-packages. */
    private static final Map<String, List<String>> MAY_IMPORT = table(
            """
                    core       :
                    util       :
                    avro       :
                    config     :
                    json       :
                    crypto     :
                    spi        : config crypto json
                    validation : config crypto spi
                    diagnosis  : crypto spi validation
                    chain      : config crypto json spi validation generic
                    generic    : crypto chain
                    traffic    : spi chain
                    record     : avro config crypto json spi validation diagnosis chain
                    dedup      : spi validation record
                    root       : avro config validation chain record
                    kafka      : config record
                    pipeline   : config spi validation chain record dedup kafka node
                    node       : config json spi validation chain record kafka
                    history    : config json spi chain record kafka
                    status     : config json record kafka
                    replay     : avro json spi validation record dedup kafka
                    embed      : config validation chain kafka pipeline
                    web        : config crypto json spi validation diagnosis chain record kafka node history status
                    terminal   : crypto spi diagnosis record history replay
                    service    : config crypto spi validation diagnosis chain record kafka pipeline node history web terminal
                    cli        : config crypto json spi validation diagnosis chain traffic record dedup kafka pipeline node history \
                                 status replay web terminal service
                    """);

    /** Outside {@code chain}, only these may use one chain's classes: the public builder, and imitated endpoints. */
    private static final Map<String, List<String>> MAY_NAME_A_CHAIN = table("""
            generic : chain.generic
            web.api : chain.bitcoin chain.ckb chain.stacks
            """);

    @Test
    void everyPackageIsInTheTable() {
        assertThat(PRODUCT.stream().map(type -> topLevel(packageOf(type))).distinct()).isSubsetOf(MAY_IMPORT.keySet());
    }

    @Test
    void packagesImportOnlyWhatTheTableAllows() {
        assertThat(importsWhere((from, to) -> !topLevel(from).equals(topLevel(to)) && !SHARED.contains(to)
                && !allows(MAY_IMPORT, from, to))).isEmpty();
    }

    @Test
    void thereAreNoCycles() {
        slices().matching("dev.sluice.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheRegistryNamesAChain() {
        assertThat(importsWhere((from, to) -> to.startsWith("chain.") && !from.equals("chain")
                && !isWithin(from, "chain." + to.split("\\.", -1)[1])
                && !(isWithin(from, "chain") && isWithin(to, "chain.common"))
                && !allows(MAY_NAME_A_CHAIN, from, to))).isEmpty();
    }

    @Test
    void validationNeedsNeitherKafkaNorTheHttpServer() {
        noClasses().that()
                .resideInAnyPackage("dev.sluice", "dev.sluice.core..", "dev.sluice.spi..", "dev.sluice.validation..",
                        "dev.sluice.chain..", "dev.sluice.crypto..", "dev.sluice.generic..", "dev.sluice.config..",
                        "dev.sluice.record..", "dev.sluice.traffic..")

                .should().dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..", "io.javalin..", "org.eclipse.jetty..")
                .check(PRODUCT);
    }

    @Test
    void verifiersKnowNothingOfTransactions() {
        assertThat(importsWhere((from, to) -> isWithin(from, "crypto") && !from.equals("crypto.signing")
                && to.equals("core"))).isEmpty();
    }

    @Test
    void packagesAreSmall() {
        assertThat(PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(ArchitectureTest::packageOf, counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MAX_FILES_IN_A_PACKAGE));
    }

    /** Lists, as "class -> class", the product's own dependencies whose two packages match. */
    private static Set<String> importsWhere(BiPredicate<String, String> packages) {
        Set<String> found = new TreeSet<>();
        for (JavaClass from : PRODUCT) {
            from.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(to -> isWithin(to.getPackageName(), "dev.sluice"))
                    .filter(to -> packages.test(packageOf(from), packageOf(to)))
                    .forEach(to -> found.add(from.getName() + " -> " + to.getName()));
        }
        return found;
    }

    private static boolean allows(Map<String, List<String>> table, String from, String to) {
        return table.entrySet().stream().anyMatch(row -> isWithin(from, row.getKey())
                && row.getValue().stream().anyMatch(allowed -> isWithin(to, allowed)));
    }

    private static boolean isWithin(String name, String parent) {
        return name.equals(parent) || name.startsWith(parent + ".");
    }

    private static String packageOf(JavaClass type) {
        String name = type.getPackageName();
        return name.equals("dev.sluice") ? "root" : name.substring("dev.sluice.".length());
    }

    private static String topLevel(String name) {
        return name.split("\\.", -1)[0];
    }

    private static Map<String, List<String>> table(String text) {
        return text.lines().map(line -> List.of(line.split("[ :]+")))
                .collect(toMap(List::getFirst, words -> words.subList(1, words.size())));
    }
}
