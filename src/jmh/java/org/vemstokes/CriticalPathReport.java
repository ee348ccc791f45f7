package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vemstokes.internal.parallel.CriticalPath;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The work and the critical path of each phase of {@code trig} with default settings, and the speed-ups that Brent's
 * bound projects from them. The projection knows nothing of memory bandwidth, the collector or the compiler.
 */
public final class CriticalPathReport {
    private record Clocks(String phase, long work, long span) {}

    private CriticalPathReport() {}

    public static void main(String[] arguments) {
        StokesProblem problem = BenchmarkProblems.trig(Solves.mesh(arguments.length > 0 ? arguments[0] : "cube:32"));
        // The first run lets the compiler finish.
        measure(problem);
        System.gc();
        List<Clocks> clocks = measure(problem);
        System.out.printf(
                Locale.ROOT,
                "%-10s %8s %8s %10s %9s %9s%n",
                "phase",
                "work, s",
                "path, s",
                "work/path",
                "16 cores",
                "64 cores");
        for (int i = 1; i < clocks.size(); i++) {
            print(clocks.get(i - 1).phase, clocks.get(i - 1), clocks.get(i));
        }
        print("all", clocks.get(0), clocks.get(clocks.size() - 1));
    }

    private static List<Clocks> measure(StokesProblem problem) {
        CriticalPath path = new CriticalPath();
        List<Clocks> clocks = new ArrayList<>();
        StokesSolver solver = StokesSolver.withDefaults().withListener(new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                clocks.add(new Clocks(phase.name().toLowerCase(Locale.ROOT), path.workNanos(), path.spanNanos()));
            }
        });
        Parallel parallel = Parallel.measuring(path);
        solver.prepare(problem, parallel).solve(problem, null, parallel);
        clocks.add(new Clocks("end", path.workNanos(), path.spanNanos()));
        return clocks;
    }

    private static void print(String name, Clocks start, Clocks end) {
        double work = (end.work - start.work) / 1e9;
        double span = (end.span - start.span) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "%-10s %8.3f %8.3f %10.1f %9.1f %9.1f%n",
                name,
                work,
                span,
                work / span,
                work / ((work - span) / 16 + span),
                work / ((work - span) / 64 + span));
    }
}
