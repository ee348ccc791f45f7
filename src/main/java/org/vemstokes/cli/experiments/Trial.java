package org.vemstokes.cli.experiments;

import org.vemstokes.cli.conventions.EnumNames;

/**
 * One solve, as it is planned.
 *
 * @param subdomains 1 for the solvers that have none
 * @param sinkers 0 for the problem {@code trig}
 * @param aspectRatio that of the cells of a {@link BentGap}, and 1 on other meshes
 */
record Trial(
        MeshName mesh,
        int degree,
        Solver solver,
        int subdomains,
        int threads,
        int sinkers,
        double contrast,
        double aspectRatio) {
    static Trial trig(MeshName mesh, int degree, Solver solver, int subdomains, int threads) {
        return new Trial(mesh, degree, solver, solver.hasSubdomains() ? subdomains : 1, threads, 0, 1, 1);
    }

    /** Reads the columns that our CSV files and the paper's have in common. */
    static Trial read(Csv.Line line, int threads) {
        return new Trial(
                MeshName.parse(line.text("mesh")),
                line.integer("degree"),
                EnumNames.parse("a solver", Solver.values(), line.text("solver")),
                line.integer("subdomains"),
                threads,
                line.integer("sinkers"),
                Double.parseDouble(line.text("contrast")),
                Double.parseDouble(line.fields().getOrDefault("aspect_ratio", "1")));
    }

    boolean isGap() {
        return mesh.family() == Family.GAP;
    }

    Trial withSubdomains(int count) {
        return new Trial(mesh, degree, solver, count, threads, sinkers, contrast, aspectRatio);
    }

    Trial withThreads(int count) {
        return new Trial(mesh, degree, solver, subdomains, count, sinkers, contrast, aspectRatio);
    }

    /** A guess at the work, in no unit. It only puts cheap rows first. */
    double cost() {
        double unknowns = mesh.roughUnknowns(degree);
        // A subdomain's interface grows like its volume to the power 2/3, and dense work like the cube of that.
        double beyondAssembly =
                switch (solver) {
                    case ADAPTIVE_2, ADAPTIVE_5, ADAPTIVE_10 -> unknowns / subdomains / 4000;
                    case VERTICES -> unknowns / subdomains / 8000;
                    case DIRECT, D_RECIPE, TRACE -> unknowns / 100_000;
                    case BLOCK_SCHUR -> 4.0 * degree * degree;
                };
        return unknowns * (1 + beyondAssembly) / threads;
    }

    @Override
    public String toString() {
        return mesh + ", degree " + degree + ", " + EnumNames.of(solver)
                + (solver.hasSubdomains() ? ", " + Numbers.count(subdomains, "subdomain") : "")
                + ", " + Numbers.count(threads, "thread")
                + (sinkers > 0 ? ", " + Numbers.count(sinkers, "sinker") + ", contrast " + Numbers.brief(contrast) : "")
                + (isGap() ? ", aspect ratio " + Numbers.brief(aspectRatio) : "");
    }
}
