package io.roundcast.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the modules to what each may use. */
class ModulesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.roundcast");

    @ParameterizedTest
    @CsvSource({
        "schemas, schedulers topology connectors cli",
        "schedulers, schemas topology connectors cli",
        "topology, connectors cli",
        "connectors, schedulers topology cli"
    })
    void aModuleUsesOnlyThoseAllowedToIt(String module, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage("io.roundcast." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.stream(forbidden.split(" "))
                        .map(other -> "io.roundcast." + other + "..")
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void schedulersUseNoKafkaAvroInputOutputThreadOrClock() {
        classes()
                .that()
                .resideInAPackage("io.roundcast.schedulers..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.roundcast.schedulers..",
                        "java.lang",
                        "java.lang.invoke",
                        "java.lang.runtime",
                        "java.math",
                        "java.nio",
                        "java.util",
                        "java.util.function",
                        "java.util.random",
                        "java.util.stream",
                        "com.google.ortools..",
                        "com.google.protobuf..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage("io.roundcast.schedulers..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .check(PRODUCT);
    }

    @Test
    void onlyTheTopologyUsesKafkaStreams() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.roundcast.topology..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.streams..")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedulers", "topology", "connectors", "cli"})
    void aModulesPackagesFormNoCycle(String module) {
        slices().matching("io.roundcast." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }
}
