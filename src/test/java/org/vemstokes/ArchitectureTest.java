package org.vemstokes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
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
        "saddle bddc krylov, mesh geometry element assembly fields io cli",
        "saddle, bddc krylov",
        "dense parallel collections, mesh geometry element assembly fields saddle bddc krylov io cli",
        "cli experiments, element assembly fields saddle bddc krylov"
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
    void onlyTheCommandLineNeedsTheOptionalLibrariesOrPrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.google.gson..", "net.objecthunter..")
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
