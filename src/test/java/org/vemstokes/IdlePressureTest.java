package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.RandomFlow.Idle;
import org.vemstokes.RandomFlow.Units;

/** What a pressure alone balances moves nothing, and units change nothing, in any mix of terms and under any solver. */
class IdlePressureTest {
    static IntStream seeds() {
        return IntStream.range(0, 16);
    }

    static IntStream moreSeeds() {
        return IntStream.range(16, Integer.getInteger("seeds", 48));
    }

    /** Eight digits of the flow are left at the worst, so a warning would be a false alarm. */
    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void anAtmosphereAndGravityLeaveTheFlowAlone(int seed) {
        Random random = generator(seed);
        RandomFlow flow = RandomFlow.of(random);
        Idle idle = new Idle(size(random, 8), size(random, 8));
        StokesSolution plain = flow.solve(Units.PLAIN, Idle.NONE);
        StokesSolution loaded = flow.solve(Units.PLAIN, idle);
        assertThat(change(loaded, plain, 1)).as("%s under %s", flow, idle).isLessThan(1e-5);
        if (flow.degree() == 2) {
            assertThat(Flows.otherWarnings(loaded))
                    .as("%s under %s", flow, idle)
                    .isEmpty();
        }
        assertSameIndicator(loaded, plain);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void beyondThatTheFlowIsRightOrTheSolveWarns(int seed) {
        Random random = generator(1000 + seed);
        RandomFlow flow = RandomFlow.of(random);
        Idle idle = new Idle(1e8 * size(random, 4), 1e8 * size(random, 3));
        StokesSolution loaded = flow.solve(Units.PLAIN, idle);
        if (Flows.otherWarnings(loaded).stream().noneMatch(warning -> warning.startsWith("Rounding"))) {
            assertThat(change(loaded, flow.solve(Units.PLAIN, Idle.NONE), 1))
                    .as("%s under %s", flow, idle)
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void powersOfTenOnlyScaleTheFlow(int seed) {
        Random random = generator(2000 + seed);
        RandomFlow flow = RandomFlow.of(random);
        Units units = new Units(power(random, 7), power(random, 20), power(random, 20));
        StokesSolution plain = flow.solve(Units.PLAIN, Idle.NONE);
        StokesSolution scaled = flow.solve(units, Idle.NONE);
        assertThat(change(scaled, plain, units.speed()))
                .as("%s in %s", flow, units)
                .isLessThan(1e-5);
        assertThat(Flows.otherWarnings(scaled)).as("%s in %s", flow, units).isEmpty();
        assertSameIndicator(scaled, plain);
    }

    @ParameterizedTest
    @MethodSource("moreSeeds")
    @Tag("slow")
    void moreOfEach(int seed) {
        anAtmosphereAndGravityLeaveTheFlowAlone(seed);
        beyondThatTheFlowIsRightOrTheSolveWarns(seed);
        powersOfTenOnlyScaleTheFlow(seed);
    }

    /** The first draws of generators with neighbouring seeds are alike. */
    private static Random generator(int seed) {
        return new Random(0x9E3779B97F4A7C15L * seed);
    }

    /** Half of the sizes are the largest. */
    private static double size(Random random, int digits) {
        return (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextBoolean() ? digits : random.nextInt(digits));
    }

    private static double power(Random random, int most) {
        return Math.pow(10, random.nextInt(2 * most + 1) - most);
    }

    private static void assertSameIndicator(StokesSolution actual, StokesSolution expected) {
        assertThat(actual.report().errorIndicator() / expected.report().errorIndicator())
                .isBetween(0.999, 1.001);
    }

    private static double change(StokesSolution actual, StokesSolution expected, double speed) {
        double[] found = Solves.velocities(actual);
        double[] wanted = Solves.velocities(expected);
        return IntStream.range(0, found.length)
                        .mapToDouble(i -> Math.abs(found[i] / speed - wanted[i]))
                        .max()
                        .orElseThrow()
                / Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    }
}
