package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.vemstokes.ProgressListener.Phase;

/** The host that {@link ServerTest} starts in a heap of 600 MB, which holds its problem once but not twice. */
final class SmallHeapHost {
    private static final StokesProblem PROBLEM = BenchmarkProblems.trig(Meshes.cube(14));
    private static final StokesSolver SOLVER =
            StokesSolver.withDefaults().withSubdomains(40).withPool(new ForkJoinPool(2));

    private SmallHeapHost() {}

    public static void main(String[] arguments) {
        // The first solve has allocated nothing large when the second asks.
        System.out.println("the other: "
                + outcome(SOLVER.withListener(ServerTest.at(
                        Phase.ASSEMBLY,
                        () -> System.out.println("beside another: "
                                + CompletableFuture.supplyAsync(() -> outcome(SOLVER))
                                        .join())))));

        List<byte[]> data = new ArrayList<>();
        while (data.size() < 5000) {
            data.add(new byte[1 << 16]);
        }
        System.out.println("beside live data: " + outcome(SOLVER));
        data.clear();
        System.out.println("beside garbage: " + outcome(SOLVER));
    }

    private static String outcome(StokesSolver solver) {
        try {
            long estimate = solver.solve(PROBLEM).report().estimatedBytes();
            return 2 * estimate > Runtime.getRuntime().maxMemory() ? "solved" : "too small to tell: " + estimate;
        } catch (InsufficientMemoryException e) {
            return "refused";
        }
    }
}
