package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.slipExcept;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vemstokes.mesh.Vector3;

class ProgressTest {
    private static final StokesProblem PROBLEM = slipExcept(Meshes.cube(3), "xmin", "xmax")
            .velocity("xmin", Vector3.of(1, 0, 0))
            .velocity("xmax", Vector3.of(1.01, 0, 1))
            .build();
    private static final StokesSolver SOLVER =
            QUIET.withSubdomains(3).withCoarseSpace(CoarseSpace.EDGES).withScaling(Scaling.STIFFNESS);

    @Test
    void theListenerHearsPhasesIterationsAndWarnings() {
        List<ProgressListener.Phase> phases = new ArrayList<>();
        List<Double> residuals = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        SolveReport report = SOLVER.withListener(new ProgressListener() {
                    @Override
                    public void phase(Phase phase) {
                        phases.add(phase);
                    }

                    @Override
                    public void iteration(int count, double residual) {
                        residuals.add(residual);
                        assertThat(count).isEqualTo(residuals.size());
                    }

                    @Override
                    public void warning(String message) {
                        warnings.add(message);
                    }
                })
                .solve(PROBLEM)
                .report();
        assertThat(phases).containsExactly(ProgressListener.Phase.values());
        assertThat(residuals).hasSize(report.iterations());
        assertThat(residuals.get(residuals.size() - 1)).isLessThan(1e-8);
        assertThat(warnings).hasSize(2).isEqualTo(report.warnings());
        assertThat(String.join(" ", warnings)).containsSubsequence("net flux", "too coarse");
    }

    @ParameterizedTest
    @EnumSource(ProgressListener.Phase.class)
    void anInterruptCancelsTheSolve(ProgressListener.Phase when) {
        Thread caller = Thread.currentThread();
        StokesSolver solver = SOLVER.withListener(new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                if (phase == when) {
                    caller.interrupt();
                    // The solve is so short that it could end before the caller wakes.
                    while (caller.isInterrupted()) {
                        Thread.onSpinWait();
                    }
                }
            }

            @Override
            public void warning(String message) {}
        });
        assertThatThrownBy(() -> solver.solve(PROBLEM)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SOLVER.solve(PROBLEM).report().converged()).isTrue();
    }

    @Test
    void anUnconvergedSolveGivesOnlyItsReport() {
        assertThatExceptionOfType(NotConvergedException.class)
                .isThrownBy(() -> SOLVER.withMaxIterations(2).solve(PROBLEM))
                .satisfies(e -> assertThat(e.report().iterations()).isEqualTo(2));
    }
}
