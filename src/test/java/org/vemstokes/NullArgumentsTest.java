package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.krylov.KrylovSolver;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.saddle.SaddleFactorisation;
import org.vemstokes.vem.VirtualElementSpace;

/** Every public method refuses a null at once, by name. */
class NullArgumentsTest {
    /** Arithmetic fails at once anyway, a listener is called by the library, and the adapter needs a running job. */
    private static final Set<String> EXEMPT = Set.of("Vector3", "Tensor3", "ProgressListener", "Mpj");

    private final PolyMesh mesh = Meshes.cube(1);
    private final StokesProblem problem = BenchmarkProblems.trig(mesh);
    private final StokesSolver solver = StokesSolver.withDefaults();

    @Test
    void theMessageNamesTheArgument() {
        assertThatThrownBy(() -> solver.solve(null))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("the argument \"problem\" must not be null");
        assertThatThrownBy(() -> solver.solve(time -> time > 0.15 ? null : problem, TimeSteps.until(0.2, 0.1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("problemAt(0.2)");
    }

    @Test
    void everyPublicMethodRefusesEachOfItsArguments(@TempDir Path folder) throws ReflectiveOperationException {
        List<Object> samples = samples(folder);
        List<String> refused = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Method method : publicMethods()) {
            Class<?>[] types = method.getParameterTypes();
            for (int place = 0; place < types.length; place++) {
                if (!types[place].isPrimitive()) {
                    Object[] arguments = Arrays.stream(types)
                            .map(type -> sample(type, samples))
                            .toArray();
                    arguments[place] = null;
                    Object receiver = Modifier.isStatic(method.getModifiers())
                            ? null
                            : sample(method.getDeclaringClass(), samples);
                    (refuses(method, receiver, arguments) ? refused : others).add(method + ", argument " + place);
                }
            }
        }
        assertThat(others).isEmpty();
        assertThat(refused).hasSizeGreaterThan(100);
    }

    private static boolean refuses(Method method, Object receiver, Object[] arguments) throws IllegalAccessException {
        try {
            method.invoke(receiver, arguments);
            return false;
        } catch (InvocationTargetException e) {
            // The first frame is the check's own.
            return e.getCause() instanceof InvalidInputException refusal
                    && refusal.getMessage().endsWith("must not be null")
                    && refusal.getStackTrace()[1].getMethodName().equals(method.getName());
        }
    }

    private static List<Method> publicMethods() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.vemstokes").stream()
                        .filter(type -> !type.getPackageName().matches(".*\\.(internal|cli)\\b.*")
                                && !EXEMPT.contains(type.getSimpleName()))
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()) && !type.isEnum())
                        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                        .filter(method -> Modifier.isPublic(method.getModifiers())
                                && !Modifier.isAbstract(method.getModifiers())
                                && !method.getName().equals("equals"))
                        .toList();
    }

    /** An object of each class that has such methods, or is given to one. */
    private List<Object> samples(Path folder) {
        StokesSolution flow = solver.solve(problem);
        Matrix identity = Matrices.identity(2);
        BddcSolver.Builder parts = BddcSolver.builder(2).subdomain(identity, new int[] {0, 1});
        return List.of(
                "xmin",
                ForkJoinPool.commonPool(),
                mesh,
                PolyMesh.builder(),
                Partition.balanced(mesh, 1),
                Vector3.of(0, 0, 0),
                problem,
                problem.toBuilder(),
                solver,
                solver.prepare(problem),
                solver.assemble(problem),
                flow,
                flow.checkAccuracy(),
                flow.arrays(),
                flow.tracer(),
                flow.tracer().withDuration(1).from(List.of()),
                Goal.dissipation(),
                VoxelImage.of(folder.resolve("a.tif")),
                FluidShape.inside(folder.resolve("a.stl")),
                Permeability.Options.withDefaults(),
                TimeSteps.until(1, 1),
                Waveform.read(Path.of("datasets/pulse.csv")),
                WallShearAverage.from(0),
                VtuSeries.at(folder.resolve("a.pvd")),
                VirtualElementSpace.of(mesh, 2).element(0),
                KrylovSolver.gmres(),
                LinearSolver.multigrid(),
                SaddleFactorisation.of(identity, 0),
                parts,
                parts.build());
    }

    private static Object sample(Class<?> type, List<Object> samples) {
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[0];
        }
        if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        }
        if (type.isInterface()) {
            return Proxy.newProxyInstance(
                    type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> null);
        }
        return samples.stream()
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow(() -> new AssertionError("add a sample of " + type));
    }
}
