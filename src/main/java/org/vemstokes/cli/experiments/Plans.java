package org.vemstokes.cli.experiments;

import static org.vemstokes.cli.experiments.Quantity.ASSEMBLY_SECONDS;
import static org.vemstokes.cli.experiments.Quantity.CONDITION;
import static org.vemstokes.cli.experiments.Quantity.HEAP_BYTES;
import static org.vemstokes.cli.experiments.Quantity.ITERATIONS;
import static org.vemstokes.cli.experiments.Quantity.PRIMAL;
import static org.vemstokes.cli.experiments.Quantity.SOLVER_SECONDS;
import static org.vemstokes.cli.experiments.Quantity.UNKNOWNS;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.cli.experiments.Plot.Abscissa;
import org.vemstokes.cli.experiments.Plot.Ordinate;

/** The experiments, for any meshes. */
record Plans(int threads) {
    private static final List<Solver> COARSE_SPACES = List.of(Solver.ADAPTIVE_2, Solver.VERTICES);
    private static final String BESIDE =
            "The paper's figure follows ours where it has the same mesh, degree and planned subdomain count.";

    /** Varies the subdomains on all threads, and then the threads at one subdomain count. */
    Plan strongScaling(List<MeshName> meshes, List<Integer> counts, int fixedCount) {
        List<Trial> trials = grid(meshes, List.of(2), COARSE_SPACES, counts);
        List<Trial> threaded = grid(meshes, List.of(2), List.of(Solver.ADAPTIVE_2), List.of(fixedCount)).stream()
                .flatMap(trial -> threadCounts().mapToObj(trial::withThreads))
                .toList();
        List<Table> tables = new ArrayList<>(bySolver(
                trials,
                List.of(Column.MESH, Column.SUBDOMAINS, Column.THREADS),
                PRIMAL,
                ITERATIONS,
                ASSEMBLY_SECONDS,
                SOLVER_SECONDS));
        tables.add(Table.of(
                "Threads at fixed subdomains, " + Solver.ADAPTIVE_2.label,
                threaded,
                List.of(
                        Column.MESH,
                        Column.SUBDOMAINS,
                        Column.THREADS,
                        Column.ours(ITERATIONS),
                        Column.ours(ASSEMBLY_SECONDS),
                        Column.speedUp(ASSEMBLY_SECONDS),
                        Column.ours(SOLVER_SECONDS),
                        Column.speedUp(SOLVER_SECONDS))));
        List<Plot> plots = new ArrayList<>(Plot.of(
                "Test 1: degree 2, " + onThreads(),
                Abscissa.SUBDOMAINS,
                Plans::solverLabel,
                trials,
                Ordinate.ITERATIONS,
                Ordinate.PRIMAL,
                Ordinate.SECONDS));
        plots.addAll(Plot.of(
                "Test 1: degree 2, " + fixedCount + " subdomains",
                Abscissa.THREADS,
                Plans::solverLabel,
                threaded,
                Ordinate.SPEED_UP));
        return new Plan(
                "Test 1: strong scaling, degree 2",
                BESIDE + "\nIts times are from a cluster with one process a subdomain; ours are on the threads shown.",
                tables,
                plots);
    }

    Plan meshSize(List<MeshName> meshes, int subdomains) {
        List<Trial> trials = grid(meshes, List.of(2), COARSE_SPACES, List.of(subdomains));
        return new Plan(
                "Test 2: mesh size, degree 2",
                BESIDE,
                bySolver(
                        trials,
                        List.of(Column.MESH, Column.SUBDOMAINS, Column.THREADS),
                        UNKNOWNS,
                        PRIMAL,
                        ITERATIONS,
                        CONDITION),
                Plot.of(
                        "Test 2: degree 2, " + subdomains + " subdomains",
                        Abscissa.UNKNOWNS,
                        Plans::solverLabel,
                        trials,
                        Ordinate.ITERATIONS,
                        Ordinate.CONDITION,
                        Ordinate.PRIMAL));
    }

    Plan degree(List<MeshName> meshes, List<Integer> degrees, int subdomains) {
        List<Trial> trials = grid(meshes, degrees, COARSE_SPACES, List.of(subdomains));
        return new Plan(
                "Test 3: polynomial degree",
                BESIDE,
                bySolver(
                        trials,
                        List.of(Column.MESH, Column.DEGREE, Column.SUBDOMAINS, Column.THREADS),
                        UNKNOWNS,
                        PRIMAL,
                        ITERATIONS,
                        CONDITION),
                Plot.of(
                        "Test 3: " + subdomains + " subdomains",
                        Abscissa.DEGREE,
                        Plans::solverLabel,
                        trials,
                        Ordinate.ITERATIONS,
                        Ordinate.CONDITION,
                        Ordinate.PRIMAL));
    }

    /** Solves a family's first mesh at degree 2, its second at degree 3, and so on. */
    Plan solvers(List<MeshName> meshes, int subdomains) {
        List<Trial> trials = new ArrayList<>();
        Map<Family, Integer> degrees = new EnumMap<>(Family.class);
        for (MeshName mesh : meshes) {
            int degree = 1 + degrees.merge(mesh.family(), 1, Integer::sum);
            trials.addAll(grid(
                    List.of(mesh),
                    List.of(degree),
                    List.of(Solver.ADAPTIVE_10, Solver.BLOCK_SCHUR, Solver.DIRECT),
                    List.of(subdomains)));
        }
        List<Column> leading = List.of(
                Column.MESH,
                Column.DEGREE,
                Column.SOLVER,
                Column.SUBDOMAINS,
                Column.THREADS,
                Column.ours(UNKNOWNS),
                Column.ours(HEAP_BYTES));
        return new Plan(
                "Test 4: solvers",
                BESIDE
                        + "\nIts times are on 64 processes of a cluster, and its direct solver is MUMPS. It does not state its threshold; ours is 10."
                        + "\nNC: not converged. The heap is the solver's estimate of what it needs.",
                List.of(Table.of(
                        "Adaptive BDDC, block-Schur GMRES and a direct solve",
                        trials,
                        leading,
                        ITERATIONS,
                        SOLVER_SECONDS)),
                Plot.of(
                        "Test 4: the meshes named, by rising degree; " + subdomains + " subdomains, " + onThreads(),
                        Abscissa.DEGREE,
                        Plans::solverLabel,
                        trials,
                        Ordinate.SECONDS,
                        Ordinate.MANY_ITERATIONS));
    }

    Plan sinkers(List<MeshName> meshes, List<Integer> counts, List<Double> contrasts, int subdomains) {
        List<List<Trial>> lines = new ArrayList<>();
        for (MeshName mesh : meshes) {
            for (int count : counts) {
                lines.add(contrasts.stream()
                        .map(contrast -> new Trial(mesh, 2, Solver.ADAPTIVE_5, subdomains, threads, count, contrast, 1))
                        .toList());
            }
        }
        List<Column> columns = new ArrayList<>(List.of(Column.MESH, Column.SUBDOMAINS, Column.THREADS, Column.SINKERS));
        for (int i = 0; i < contrasts.size(); i++) {
            columns.addAll(Column.convergence("contrast " + Numbers.brief(contrasts.get(i)), i)
                    .toList());
        }
        return new Plan(
                "Test 5: sinkers, degree 2",
                BESIDE + " Its sinkers lie elsewhere than ours.",
                List.of(new Table("Iterations / condition number of " + Solver.ADAPTIVE_5.label, lines, columns)),
                Plot.of(
                        "Test 5: " + Solver.ADAPTIVE_5.label + ", degree 2, " + subdomains + " subdomains",
                        Abscissa.CONTRAST,
                        trial -> Numbers.count(trial.sinkers(), "sinker"),
                        lines.stream().flatMap(List::stream).toList(),
                        Ordinate.ITERATIONS,
                        Ordinate.CONDITION));
    }

    Plan stretched(MeshName gap, List<Integer> degrees, List<Double> aspectRatios) {
        List<List<Trial>> lines = new ArrayList<>();
        for (int degree : degrees) {
            for (double ratio : aspectRatios) {
                lines.add(Stream.of(Solver.D_RECIPE, Solver.TRACE)
                        .map(solver -> new Trial(gap, degree, solver, 1, threads, 0, 1, ratio))
                        .toList());
            }
        }
        List<Column> columns = List.of(
                Column.MESH,
                Column.DEGREE,
                Column.ASPECT_RATIO,
                Column.of("D-recipe", 0, Quantity.FLUX_RATIO),
                Column.of("its indicator", 0, Quantity.ERROR_INDICATOR),
                Column.of("trace", 1, Quantity.FLUX_RATIO),
                Column.of("its indicator", 1, Quantity.ERROR_INDICATOR));
        return new Plan(
                "Stretched cells: two stabilisations in a bent gap",
                "The aspect ratio is a cell's length over its thickness. The solves are direct, with full faces.",
                List.of(new Table("Flux over that of lubrication theory, and error indicator", lines, columns)),
                Plot.of(
                        "A gap with slopes of up to 7 degrees",
                        Abscissa.ASPECT_RATIO,
                        trial -> solverLabel(trial) + ", degree " + trial.degree(),
                        lines.stream().flatMap(List::stream).toList(),
                        Ordinate.FLUX));
    }

    private List<Trial> grid(List<MeshName> meshes, List<Integer> degrees, List<Solver> solvers, List<Integer> counts) {
        List<Trial> trials = new ArrayList<>();
        for (MeshName mesh : meshes) {
            for (int degree : degrees) {
                for (Solver solver : solvers) {
                    counts.forEach(count -> trials.add(Trial.trig(mesh, degree, solver, count, threads)));
                }
            }
        }
        return trials;
    }

    private static List<Table> bySolver(List<Trial> trials, List<Column> leading, Quantity... compared) {
        return COARSE_SPACES.stream()
                .map(solver -> Table.of(
                        solver.label.substring(0, 1).toUpperCase(Locale.ROOT) + solver.label.substring(1),
                        trials.stream()
                                .filter(trial -> trial.solver() == solver)
                                .toList(),
                        leading,
                        compared))
                .toList();
    }

    private IntStream threadCounts() {
        return IntStream.concat(
                IntStream.iterate(1, count -> count < threads, count -> 2 * count), IntStream.of(threads));
    }

    private static String solverLabel(Trial trial) {
        return trial.solver().label;
    }

    private String onThreads() {
        return Numbers.count(threads, "thread");
    }
}
