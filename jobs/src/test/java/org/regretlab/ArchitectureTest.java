package org.regretlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.regretlab.internal.cli.Main;

class ArchitectureTest {
    private static final String[] SUPPORTED = {"org.regretlab", "org.regretlab.api", "org.regretlab.spark"};
    private static final JavaClasses ALL =
            new ClassFileImporter().importUrls(List.of(moduleOf(Osc.class), moduleOf(Main.class)));

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(ALL);
    }

    /** One jar must run on Spark for any version of Scala. */
    @Test
    void nothingUsesScala() {
        noClasses().should().dependOnClassesThat().resideInAPackage("scala..").check(ALL);
    }

    @Test
    void libUsesNeitherSparkNorHadoop() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
                .check(new ClassFileImporter().importUrl(moduleOf(Osc.class)));
    }

    @Test
    void whatIsNotSupportedIsInternal() {
        classes()
                .that()
                .resideOutsideOfPackages(SUPPORTED)
                .should()
                .resideInAPackage("org.regretlab.internal..")
                .check(ALL);
    }

    @Test
    void theManualListsEverySupportedType() throws IOException {
        List<String> types = ALL.stream()
                .filter(type -> List.of(SUPPORTED).contains(type.getPackageName()))
                .filter(type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName)
                .map(name -> "`" + name + "`")
                .toList();

        assertThat(Files.readString(Path.of(System.getProperty("regretlab.root"), "docs/java-api.md")))
                .contains(types);
    }

    private static URL moduleOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
