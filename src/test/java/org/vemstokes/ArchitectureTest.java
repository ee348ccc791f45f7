package org.vemstokes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: mesh, elements, subdomains, iteration, fields. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.vemstokes");

    @ParameterizedTest
    @CsvSource({
        "mesh geometry generate partition io, element assembly fields saddle bddc krylov cli",
        "element assembly fields, bddc krylov io cli",
        "saddle bddc krylov unassembled, mesh geometry element assembly fields io cli",
        "internal.saddle, bddc krylov",
        "krylov, bddc",
        "dense parallel collections distributed, mesh geometry element assembly fields saddle bddc krylov io cli",
        "cli, element assembly fields saddle bddc krylov"
    })
    void layersDoNotReachAcross(String layers, String unknownToThem) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(layers))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(unknownToThem))
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.<JavaClass>alwaysTrue(),
                        DescribedPredicate.describe(
                                "a value type or an exception of the root", ArchitectureTest::isRootValue))
                .check(CLASSES);
    }

    /** Public enums, records, functions and exceptions: what any layer may speak of. */
    private static boolean isRootValue(JavaClass used) {
        JavaClass type = used.getBaseComponentType();
        return type.getPackageName().equals("org.vemstokes")
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && (type.isEnum()
                        || type.isRecord()
                        || type.isInterface()
                        || type.isAssignableTo(VemStokesException.class));
    }

    @Test
    void everyPackageSaysItsJob() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".java"))
                            .map(file -> file.resolveSibling("package-info.java"))
                            .distinct())
                    .allMatch(Files::exists);
        }
    }

    @Test
    void theLibraryLeavesItsHostAlone() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .callMethod(System.class, "gc")
                .orShould()
                .callMethod(Runtime.class, "gc")
                .orShould()
                .callMethod(File.class, "deleteOnExit")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineNeedsTheOptionalLibrariesOrPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.google.gson..")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        List<JavaClass> offered = CLASSES.stream()
                .filter(type -> !type.getPackageName().contains(".internal")
                        && !type.getPackageName().contains(".cli")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertThat(offered.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName))
                .isNotEmpty()
                .noneMatch(name -> name.contains("vemstokes.internal"));
    }

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" ", -1))
                .map(name -> "org.vemstokes.." + name + "..")
                .toArray(String[]::new);
    }
}
