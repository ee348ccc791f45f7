package org.vemstokes.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.internal.parallel.Parallel;

/** The tree carries any defects away, also where the cells of several bodies alternate and span many blocks. */
class FluxTreeTest {
    private static final int CELLS = 15_000;

    /** Cell c is in body c % 3, and is joined to a random earlier one of it. Only the first body has a way out. */
    private static FluxGraph threeBodies(Random random) {
        int fluxes = CELLS - 2;
        int[] sides = new int[2 * fluxes];
        sides[0] = CELLS - 3;
        sides[1] = FluxGraph.OUTSIDE;
        for (int cell = 3; cell < CELLS; cell++) {
            int turn = random.nextInt(2);
            sides[2 * (cell - 2) + turn] = cell;
            sides[2 * (cell - 2) + 1 - turn] = cell - 3 * (1 + random.nextInt(Math.min(cell / 3, 100)));
        }
        return FluxGraph.of(
                CELLS,
                IntStream.range(0, fluxes).toArray(),
                sides,
                random.doubles(fluxes, 1, 2).toArray());
    }

    @Test
    void eachCellGainsItsDefectLessTheMeanOfAClosedBody() {
        Random random = new Random(5);
        FluxGraph graph = threeBodies(random);
        FluxTree tree = new FluxTree(graph, Parallel.ambient());
        double[] wanted = random.doubles(CELLS).toArray();
        double[] means = new double[3];
        for (int cell = 0; cell < CELLS; cell++) {
            means[cell % 3] += cell % 3 == 0 ? 0 : 3 * wanted[cell] / CELLS;
        }
        double[] defects = wanted.clone();
        double[] velocity = new double[graph.fluxCount()];

        tree.removeMeans(defects, Parallel.ambient());
        tree.carry(defects, velocity, Parallel.ambient());

        assertThat(tree.closedRoots()).containsExactly(1, 2);
        for (int cell = 0; cell < CELLS; cell++) {
            assertThat(graph.divergence(cell, velocity)).isCloseTo(wanted[cell] - means[cell % 3], within(1e-9));
        }
    }
}
