package org.vemstokes.internal.solve;

import java.util.List;
import java.util.Optional;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.saddle.SaddleSolver;

/**
 * What a report says of the solver that ran.
 *
 * @param name as the command line has it
 * @param options those of BDDC, if it had more than one subdomain
 * @param remedies what may help if it is too slow, each as in "use a lower threshold"
 * @param roundingRemedies what may help too if rounding stops it
 */
public record SolverFigures(
        String name,
        int subdomains,
        SaddleSolver.Hierarchy hierarchy,
        Optional<BddcOptions> options,
        List<String> remedies,
        List<String> roundingRemedies) {
    /** Of a solver without subdomains. */
    public static SolverFigures of(String name, SaddleSolver.Hierarchy hierarchy, String... remedies) {
        return new SolverFigures(name, 1, hierarchy, Optional.empty(), List.of(remedies), List.of());
    }
}
