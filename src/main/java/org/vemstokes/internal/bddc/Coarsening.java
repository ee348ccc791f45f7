package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.Optional;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.partition.Agglomeration;
import org.vemstokes.internal.partition.Tessellation;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.SaddleStructure;

/** Groups the subdomains of one level into those of the next. */
final class Coarsening {
    /** The subdomains in one of the next level. */
    private static final double RATIO = 8;

    /** The upper levels find their rigid motions in their eigenproblems. */
    private static final NullModes NO_MODES = new NullModes() {
        @Override
        public int count() {
            return 0;
        }

        @Override
        public double value(int mode, int unknown) {
            throw new IndexOutOfBoundsException(mode);
        }

        @Override
        public boolean isOnBoundary(int node) {
            return false;
        }
    };

    private Coarsening() {}

    /** Whether a further level is cheaper than factoring, given its own set-up and the iterations that it adds below. */
    static boolean pays(double factoringFlops, SymmetricMatrix[] matrices, Decomposition below) {
        double cubes = Arrays.stream(matrices)
                .mapToDouble(matrix -> Math.pow(matrix.order(), 3))
                .sum();
        return factoringFlops > 25 * cubes + 300 * below.schurEntries();
    }

    /** Returns nothing where the subdomains are too few to leave an interface. */
    static Optional<Decomposition> of(
            Decomposition below, SaddleStructure coarse, BddcOptions options, Parallel parallel) {
        int count = below.subdomainCount();
        double ratio =
                Math.min(RATIO, StrictMath.pow(count, 1.0 / (options.levels().orElse(3) - 1)));
        int[] labels = Agglomeration.of(tessellation(below, coarse), Math.max(2, ratio), parallel);
        int parts = Arrays.stream(labels).max().orElse(0) + 1;
        return Optional.of(new Decomposition(coarse, NO_MODES, labels, parts, 1, parallel))
                .filter(above -> parts < count && above.groupCount() > 0);
    }

    /** Subdomains are linked where fluid passes between them, so that each part has one constant pressure. */
    private static Tessellation tessellation(Decomposition below, SaddleStructure coarse) {
        int count = below.subdomainCount();
        IntRows.Builder neighbours = new IntRows.Builder();
        IntList sizes = new IntList();
        double[] centres = new double[3 * count];
        for (int s = 0; s < count; s++) {
            for (int g : below.groupsOf(s)) {
                Group group = below.group(g);
                if (group.members().length == 2
                        && Arrays.stream(group.unknowns())
                                .anyMatch(unknown -> below.structure().fluxWeight()[unknown] != 0)) {
                    neighbours.add(group.members()[0] + group.members()[1] - s);
                    sizes.add(8 + coarse.nodes().size(g));
                }
            }
            neighbours.endRow();
            System.arraycopy(coarse.cellPoints()[s], 0, centres, 3 * s, 3);
        }
        int[] strengths = new int[sizes.size()];
        boolean[] firm = new boolean[sizes.size()];
        Arrays.fill(strengths, 1);
        Arrays.fill(firm, true);
        return new Tessellation(neighbours.view(), sizes.toArray(), strengths, firm, centres, bounds(below, centres));
    }

    /** The box around each subdomain's cells' points, a little wider so that one layer of cells has a thickness. */
    private static double[] bounds(Decomposition below, double[] centres) {
        double margin = 1e-5 * Arrays.stream(centres).map(Math::abs).max().orElse(0);
        double[] bounds = new double[2 * centres.length];
        Arrays.setAll(bounds, i -> centres[i / 6 * 3 + i % 3]);
        for (int cell = 0; cell < below.structure().cellCount(); cell++) {
            int at = 6 * below.subdomainOf(cell);
            for (int axis = 0; axis < 3; axis++) {
                double coordinate = below.structure().cellPoints()[cell][axis];
                bounds[at + axis] = Math.min(bounds[at + axis], coordinate - margin);
                bounds[at + 3 + axis] = Math.max(bounds[at + 3 + axis], coordinate + margin);
            }
        }
        return bounds;
    }
}
