package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Unsteady flow. */
class TimeStepsTest {
    /** The flux through half a slit of width 2 after a start from rest, over its steady value. */
    private static double startUp(double viscousTime) {
        double sum = 0;
        for (int n = 1; n < 200; n += 2) {
            sum += Math.exp(-n * n * Math.PI * Math.PI * viscousTime / 4) / Math.pow(n, 4);
        }
        return 1 - 96 / Math.pow(Math.PI, 4) * sum;
    }

    private static TimeSteps steps(double end, int count) {
        return TimeSteps.until(end, end / count)
                .withListener(
                        (time, flow) -> assertThat(flow.report().divergence()).isLessThan(1e-10));
    }

    @Test
    void aStartFromRestConvergesAtSecondOrder() {
        StokesProblem slit = Slits.driven(Slits.half(6, 1), 3).density(2).build();
        IntToDoubleFunction error = count ->
                Math.abs(Flows.DIRECT.withDegree(3).solve(slit, steps(1, count)).flux("outlet") - startUp(0.5));
        double[] errors = IntStream.of(10, 20, 40).mapToDouble(error).toArray();
        assertThat(errors[0] / errors[1]).isBetween(3.4, 4.8);
        assertThat(errors[1] / errors[2]).isBetween(3.4, 4.8);
    }

    @Test
    void ethierAndSteinmansFlowConvergesAtSecondOrder() {
        PolyMesh mesh = Meshes.cube(2);
        ExactSolution start =
                BenchmarkProblems.ethierSteinman(mesh, 1, 0).exactSolution().orElseThrow();
        IntToDoubleFunction error = count -> Solves.errors(Flows.DIRECT
                        .withDegree(5)
                        .solve(
                                time -> BenchmarkProblems.ethierSteinman(mesh, 1, time),
                                steps(0.5, count)
                                        .withInitial(
                                                (x, y, z) -> start.at(x, y, z).velocity())))
                .relative()
                .velocityL2();
        assertThat(error.applyAsDouble(5) / error.applyAsDouble(10)).isBetween(3.4, 5.0);
    }

    /** The flow {@code cos(t) (y^2, x, 0)} has no error in space, and its convection is no gradient. */
    @Test
    void convectionAndDragAreOfSecondOrderOnRanks() throws Exception {
        PolyMesh mesh = Meshes.cube(2);
        DoubleFunction<StokesProblem> problems = t -> {
            double a = Math.cos(t);
            StokesProblem.Builder builder = StokesProblem.on(mesh)
                    .density(3)
                    .permeability(1)
                    .force((x, y, z) -> Vector3.of(y * y, x, 0)
                            .times(a - 3 * Math.sin(t))
                            .plus(Vector3.of(6 * a * a * x * y - 2 * a, 3 * a * a * y * y, 0)));
            mesh.boundaryGroups()
                    .forEach(group -> builder.velocity(group, (x, y, z) -> Vector3.of(a * y * y, a * x, 0)));
            return builder.build();
        };
        Vector3 exact = Vector3.of(-3 * Math.cos(1), 0, 0);
        List<Double> ratios = ThreadRanks.run(2, Flows.QUIET.withSubdomains(2), (solver, rank) -> {
            IntToDoubleFunction error =
                    count -> solver.solve(problems, steps(1, count).withInitial((x, y, z) -> Vector3.of(y * y, x, 0)))
                            .force("ymax")
                            .minus(exact)
                            .norm();
            return error.applyAsDouble(40) / error.applyAsDouble(80);
        });
        assertThat(ratios).allSatisfy(ratio -> assertThat(ratio).isBetween(3.4, 4.8));
    }

    @Test
    void massHoldsAPlugAndTheMatrixIsFactoredOnce() {
        StokesProblem plug = Flows.slipExcept(Meshes.cube(2), "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .density(4)
                .build();
        List<ProgressListener.Phase> phases = new ArrayList<>();
        StokesSolver solver = Flows.DIRECT.withListener(new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                phases.add(phase);
            }
        });
        List<Double> times = new ArrayList<>();
        StokesSolution last = solver.solve(plug, TimeSteps.until(1, 0.3).withListener((time, flow) -> {
            times.add(time);
            assertThat(flow.flux("xmax")).isCloseTo(time / 4, within(1e-12));
        }));
        assertThat(times).containsExactly(0.25, 0.5, 0.75, 1.0);
        assertThat(phases).containsOnlyOnce(ProgressListener.Phase.SETUP);
        assertThat(last.report().timeError()).isLessThan(1e-9);
        assertThat(last.report().warnings()).isEmpty();
        assertThat(last.checkAccuracy().flux("xmax")).isLessThan(1e-10);
    }

    @Test
    void aThinningFluidSettlesToItsSteadyFlow() {
        StokesProblem slit = Slits.driven(Slits.half(4, 1), 1)
                .rheology(Rheology.powerLaw(1, 0.5))
                .build();
        Solves.assertAgree(Flows.DIRECT.solve(slit, steps(20, 20)), Flows.DIRECT.solve(slit), 1e-5);
    }

    @Test
    void aFarTooLongStepMakesNoEnergy() {
        StokesProblem cavity = BenchmarkProblems.cavity(Meshes.cube(3))
                .viscosity(1e-3)
                .density(1)
                .build();
        Flows.DIRECT.solve(
                cavity,
                TimeSteps.until(200, 4)
                        .withListener(
                                (time, flow) -> assertThat(Flows.topSpeed(flow)).isLessThan(1.5)));
    }

    /** Half a slit under the gradient {@code sin(2 pi t)}, at a Womersley number of {@code sqrt(4 pi)}. Its start has died by t = 5. */
    private static StokesSolution womersley(int stepsPerPeriod, boolean convection, TimeSteps.Listener listener) {
        PolyMesh mesh = Slits.half(6, 1);
        return Flows.DIRECT.solve(
                t -> {
                    StokesProblem.Builder slit =
                            Slits.driven(mesh, 400 * Math.sin(2 * Math.PI * t)).density(2);
                    return (convection ? slit : slit.withoutConvection()).build();
                },
                TimeSteps.until(6, 1.0 / stepsPerPeriod).withListener(listener));
    }

    /** The flux and the wall shear at a whole period, and the shear's amplitude, from {@code tanh(c) / c} with {@code c = (1 + i) a}. */
    private static double[] womersleysValues() {
        double a = Math.sqrt(2 * Math.PI);
        double below = 2 * a * (Math.cosh(2 * a) + Math.cos(2 * a));
        double real = (Math.sinh(2 * a) + Math.sin(2 * a)) / below;
        double imaginary = (Math.sin(2 * a) - Math.sinh(2 * a)) / below;
        return new double[] {-400 * (1 - real) / (4 * Math.PI), 400 * imaginary, 400 * Math.hypot(real, imaginary)};
    }

    /** A developed flow has no convection, so the term for inflow must leave it alone. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void womersleysFluxAndWallShearAreWithinOnePerCent(boolean convection) {
        WallShearAverage average = WallShearAverage.from(5);

        StokesSolution flow = womersley(64, convection, average);

        int face = flow.problem().mesh().boundaryFaces("wall")[0];
        int place = Arrays.binarySearch(flow.arrays().boundaryFaces(), face);
        assertThat(flow.flux("outlet")).isCloseTo(womersleysValues()[0], withinPercentage(1));
        assertThat(flow.wallShearStress(face).x()).isCloseTo(womersleysValues()[1], withinPercentage(1));
        assertThat(average.timeAveraged()[place]).isCloseTo(2 / Math.PI * womersleysValues()[2], withinPercentage(1));
        assertThat(average.oscillatoryIndex()[place]).isCloseTo(0.5, within(0.005));
        assertThat(flow.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void aLongStepWarnsWithAboutItsError(int stepsPerPeriod) {
        StokesSolution flow = womersley(stepsPerPeriod, false, (time, step) -> {});

        double error = Math.abs(flow.flux("outlet") / womersleysValues()[0] - 1);
        assertThat(flow.report().timeError()).isBetween(error / 2, 2 * error);
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("time step is too long"));
    }

    /** A plug has no convection. Between its pushes the extrapolated flow is right as it is, and the error must live on through those steps. */
    @Test
    void theErrorIsFollowedThroughStepsThatNeedNoSolve() {
        PolyMesh mesh = Meshes.cube(2);
        DoubleFunction<StokesProblem.Builder> plug = t -> Flows.slipExcept(mesh, "xmin", "xmax")
                .periodic("xmin", "xmax")
                .force(Vector3.of(Math.max(0, Math.sin(2 * Math.PI * t) - 0.5) * Math.exp(3 * t), 0, 0))
                .density(1);
        StokesSolver loose = Flows.DIRECT.withTolerance(1e-4);

        double without = loose.solve(t -> plug.apply(t).withoutConvection().build(), TimeSteps.until(2, 0.05))
                .report()
                .timeError();
        double with = loose.solve(t -> plug.apply(t).build(), TimeSteps.until(2, 0.05))
                .report()
                .timeError();

        // Each of the 40 steps may be off by the tolerance.
        assertThat(with).isCloseTo(without, withinPercentage(100 * 40 * 1e-4));
    }

    @Test
    void ranksGiveTheSameAverages() throws Exception {
        PolyMesh mesh = Slits.half(4, 1);
        Function<StokesSolver, double[]> averages = solver -> {
            WallShearAverage average = WallShearAverage.from(0.25);
            solver.solve(
                    t -> Slits.driven(mesh, Math.sin(2 * Math.PI * t))
                            .density(1)
                            .build(),
                    TimeSteps.until(1, 0.125).withListener(average));
            return average.timeAveraged();
        };
        double[] alone = averages.apply(Flows.DIRECT);

        assertThat(ThreadRanks.run(2, Flows.QUIET.withSubdomains(2), (solver, rank) -> averages.apply(solver)))
                .hasSize(2)
                .allSatisfy(own -> assertThat(own)
                        .containsExactly(
                                alone, within(1e-6 * Arrays.stream(alone).max().orElseThrow())));
    }

    private static StokesProblem.Builder water(PolyMesh mesh) {
        return Flows.slipExcept(mesh, "xmin", "xmax", "ymin")
                .noSlip("ymin")
                .viscosity(1e-3)
                .density(1000);
    }

    /** A given flow rate has most of its error in the pressure. */
    @Test
    void gravityDoesNotHideTheErrorOfThePressure() {
        PolyMesh mesh = Meshes.cube(2).scaled(1e-3);
        DoubleUnaryOperator errorUnder = weight -> Flows.DIRECT
                .solve(
                        t -> water(mesh)
                                .withoutConvection()
                                .force(Vector3.of(0, -weight, 0))
                                .flowRate("xmin", 1e-10 * (1 - Math.cos(10 * Math.PI * t)))
                                .pressure("xmax", (x, y, z) -> 101_325 - weight * y)
                                .build(),
                        TimeSteps.until(0.4, 0.02))
                .report()
                .timeError();

        assertThat(errorUnder.applyAsDouble(9810))
                .isGreaterThan(0.02)
                .isCloseTo(errorUnder.applyAsDouble(0), withinPercentage(1));
    }

    @Test
    void aFluidAtRestUnderAnAtmosphereHasNoErrorInTime() {
        StokesProblem still = water(Meshes.cube(2).scaled(1e-3))
                .flowRate("xmin", 0)
                .windkessel("xmax", 1e8, 1e-9, 1e9, 101_325)
                .build();

        assertThat(Flows.DIRECT.solve(still, TimeSteps.until(1, 0.125)).report().timeError())
                .isZero();
    }

    @Test
    void norHasOneAtRestUnderGravityInSubdomains() {
        StokesProblem still = Flows.noSlipExcept(Solves.mesh("cvt:30").scaled(0.01))
                .viscosity(1e-3)
                .density(1000)
                .force(Vector3.of(0, -9810, 0))
                .build();

        SolveReport report = Flows.QUIET
                .withSubdomains(3)
                .solve(still, TimeSteps.until(1, 0.1))
                .report();

        assertThat(report.timeError()).isZero();
        assertThat(report.warnings()).isEmpty();
    }

    @Test
    void aRunWithoutADensityWarns() {
        assertThat(Flows.DIRECT
                        .solve(Flows.channel(Meshes.cube(1)).build(), steps(1, 4))
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("a density of 1"));
    }

    @Test
    void aSuddenStartInTheMiddleOfARunIsNoInstability() {
        PolyMesh mesh = Meshes.cube(3);
        DoubleFunction<StokesProblem> from = t -> Flows.noSlipExcept(mesh, "zmax")
                .velocity("zmax", Vector3.of(t > 0 ? 1 : 0, 0, 0))
                .density(50)
                .build();
        StokesSolution late = Flows.DIRECT.solve(t -> from.apply(t - 2.1), TimeSteps.until(30, 0.25));
        Solves.assertAgree(late, Flows.DIRECT.solve(from.apply(1)), 1e-5);
    }

    @Test
    void theMatrixMustNotChangeInTime() {
        PolyMesh mesh = Slits.half(1, 1);
        assertThatThrownBy(() -> Flows.DIRECT.solve(
                        t -> Slits.driven(mesh, 1).viscosity(1 + t).build(), steps(1, 2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("viscosity at t =");
    }
}
