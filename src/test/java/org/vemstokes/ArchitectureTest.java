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
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Data flows one way: mesh, elements, subdomains, iteration, fields. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.vemstokes");

    /** Any package may use these, and the root's value types. */
    private static final List<String> TOOLS = List.of("[arguments]", "[collections]", "[parallel]");

    /** What else each package may use. Names in brackets are under {@code internal}. */
    private static final String MAY_USE = """
            cli:               root mesh vem cli.conventions cli.experiments cli.ranks [output] [geometry] [remesh] [io] [io.scan]
            cli.experiments:   root mesh vem cli.conventions [io]
            cli.ranks:         root mesh cli.conventions [dense] [distributed]
            cli.conventions:
            saddle:            root [dense] [saddle] [unassembled]
            root:              mesh vem bddc [goals] [solve] [output] [paths] [fields] [assembly] [element] [problem] [bddc] [saddle] \
                               [unassembled] [remesh] [cut] [surface] [voxels] [io] [io.image] [io.stl] [generate] \
                               [geometry] [mpj] [dense] [distributed]
            [goals]:           mesh [solve] [fields] [assembly] [element] [problem] [remesh] [dense] [distributed]
            [solve]:           mesh vem [solve.nonlinear] [solve.border] [fields] [assembly] [element] [problem] [remesh] [bddc] \
                               [multigrid] [saddle] [search] [dense] [distributed]
            [solve.nonlinear]: mesh [solve.border] [assembly] [element] [problem] [saddle] [linear] [dense] [distributed]
            [solve.border]:    mesh [assembly] [element] [problem] [saddle] [dense] [distributed]
            [paths]:           mesh [fields] [assembly] [element] [problem] [geometry] [dense]
            [output]:          mesh [paths] [fields] [assembly] [element] [problem] [voxels] [geometry] [io] [io.image] [dense] [distributed]
            [fields]:          mesh [assembly] [element] [problem] [remesh] [geometry] [saddle] [dense] [distributed]
            [assembly]:        mesh [element] [problem] [remesh] [geometry] [saddle] [linear] [dense] [distributed]
            vem:               mesh [element] [dense]
            [element]:         mesh [problem] [remesh] [geometry] [dense]
            [problem]:         mesh [geometry] [dense]
            [remesh]:          mesh [geometry] [dense]
            [cut]:             mesh [surface] [io.image] [geometry]
            [voxels]:          mesh [io.image]
            [surface]:         mesh [geometry] [search]
            [geometry]:        mesh [search]
            [generate]:        mesh
            [io]:              mesh [io.foam] [io.gmsh] [io.image] [io.rf] [io.tiff] [io.vtk] [io.scan]
            [io.foam]:         mesh [io.scan]
            [io.gmsh]:         mesh [io.curves] [io.scan]
            [io.rf]:           mesh [io.scan]
            [io.tiff]:         mesh [io.image] [io.scan]
            [io.vtk]:          mesh [io.curves] [io.image] [io.scan]
            [io.image]:        mesh [geometry] [io.scan]
            [io.stl]:          mesh [surface] [io.scan]
            [io.curves]:       mesh
            [io.scan]:
            mesh:              [partition] [search]
            [unassembled]:     [bddc] [saddle] [dense] [distributed]
            [bddc]:            bddc krylov [saddle] [linear] [partition] [dense] [distributed]
            [multigrid]:       [saddle] [linear] [dense]
            [saddle]:          [linear] [dense] [distributed]
            bddc:              krylov
            krylov:            [linear] [dense] [distributed]
            [linear]:          [dense] [distributed]
            [mpj]:             [distributed]
            [partition]:
            [search]:
            [dense]:
            [distributed]:
            [parallel]:
            [collections]:
            [arguments]:
            """;

    static Stream<String> rows() {
        return MAY_USE.lines();
    }

    private static String packageOf(String name) {
        return name.equals("root")
                ? "org.vemstokes"
                : "org.vemstokes." + name.replace("[", "internal.").replace("]", "");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aPackageUsesOnlyWhatItsRowAllows(String row) {
        List<String> names = List.of(row.split(":? +|:", 0));
        List<String> allowed = Stream.concat(names.stream(), TOOLS.stream())
                .map(ArchitectureTest::packageOf)
                .toList();
        noClasses()
                .that()
                .resideInAPackage(packageOf(names.get(0)))
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are not in its row",
                        used -> used.getPackageName().startsWith("org.vemstokes")
                                && !allowed.contains(used.getPackageName())
                                && !isRootValue(used)))
                // The adapter is compiled only where MPJ Express is installed.
                .allowEmptyShould(names.get(0).equals("[mpj]"))
                .check(CLASSES);
    }

    @Test
    void everyPackageHasARow() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .isSubsetOf(rows().map(row -> packageOf(row.substring(0, row.indexOf(':'))))
                        .toList());
    }

    /** A sealed interface can permit only its own package's types, and only that package can make its exceptions. */
    @Test
    void theRootHidesNothingButItsReportAndItsRefusals() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().equals("org.vemstokes")
                                && type.isTopLevelClass()
                                && !type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .isSubsetOf("Report", "HeapGuard", "MpjTransport", "package-info");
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
}
