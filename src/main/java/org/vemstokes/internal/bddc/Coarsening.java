package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.Optional;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.partition.Agglomeration;
import org.vemstokes.internal.partition.Tessellation;
import org.vemstokes.internal.saddle.NullModes;

/** Groups the subdomains of one level into those of the next. Each rank groups its own, so no matrix moves. */
final class Coarsening {
    /** The subdomains in one of the next level. */
    private static final double RATIO = 8;

    /** One rank may take a last problem of this many entries, or of this share of a rank's finest Schur complements. */
    private static final double SMALL = 5e5;

    private static final double SMALL_SHARE = 0.1;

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
    static boolean pays(double factoringFlops, CoarseSystem coarse, Decomposition below) {
        return factoringFlops
                > 25 * coarse.sumOfOrders(3) + 300 * below.totals().schurEntries();
    }

    /** Whether the coarse problem's matrices and factors would be more than a small addition to one rank's share. */
    static boolean burdensOneRank(CoarseSystem coarse, Decomposition below, double finest) {
        double entries = coarse.sumOfOrders(2) / 2
                + MemoryEstimate.factorEntries(
                        coarse.primalCount(), below.totals().subdomains());
        return entries
                > Math.max(SMALL, SMALL_SHARE * finest / below.communicator().size());
    }

    /** Returns nothing where the subdomains are too few to leave an interface, or no rank has two to join. */
    static Optional<Decomposition> of(
            Decomposition below, CoarseSystem coarse, BddcOptions options, Parallel parallel) {
        int count = below.totals().subdomains();
        double ratio =
                Math.min(RATIO, StrictMath.pow(count, 1.0 / (options.levels().orElse(3) - 1)));
        int[] own = coarse.own();
        boolean fluid = below.communicator()
                .any(Arrays.stream(below.structure().fluxes().weights()).anyMatch(weight -> weight != 0));
        int[] ofOwn = own.length == 0
                ? own
                : Agglomeration.of(tessellation(below, coarse, fluid), Math.max(2, ratio), parallel);
        int[] parts = new int[below.subdomainCount()];
        for (int i = 0; i < own.length; i++) {
            parts[own[i]] = ofOwn[i];
        }
        coarse.overlap().tellGhosts(s -> new double[] {parts[s]}, (told, ghost) -> parts[ghost] = (int) told[0]);
        int[] labels = new int[parts.length];
        int known = Buckets.renumber(s -> (long) below.rankOf(s) << 32 | parts[s], labels);
        return Optional.of(new Decomposition(coarse.structure(), NO_MODES, labels, known, coarse.overlap(), parallel))
                .filter(above ->
                        above.totals().subdomains() < count && above.totals().groups() > 0);
    }

    /** Subdomains are linked where fluid passes between them, so that each part has one constant pressure. Without any fluxes, every face links. */
    private static Tessellation tessellation(Decomposition below, CoarseSystem coarse, boolean fluid) {
        int[] own = coarse.own();
        IntRows.Builder neighbours = new IntRows.Builder();
        IntList sizes = new IntList();
        double[] centres = new double[3 * own.length];
        for (int i = 0; i < own.length; i++) {
            for (int g : below.groupsOf(own[i])) {
                Group group = below.group(g);
                int other = group.members().length == 2
                        ? Arrays.binarySearch(own, group.members()[0] + group.members()[1] - own[i])
                        : -1;
                if (other >= 0
                        && (!fluid
                                || Arrays.stream(group.unknowns())
                                        .anyMatch(unknown -> below.structure().fluxWeight(unknown) != 0))) {
                    neighbours.add(other);
                    sizes.add(8 + coarse.structure().nodes().size(g));
                }
            }
            neighbours.endRow();
            System.arraycopy(coarse.structure().cellPoints()[own[i]], 0, centres, 3 * i, 3);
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
        for (int cell : below.ownCells()) {
            int at = 6 * Arrays.binarySearch(below.ownSubdomains(), below.subdomainOf(cell));
            for (int axis = 0; axis < 3; axis++) {
                double coordinate = below.structure().cellPoints()[cell][axis];
                bounds[at + axis] = Math.min(bounds[at + axis], coordinate - margin);
                bounds[at + 3 + axis] = Math.max(bounds[at + 3 + axis], coordinate + margin);
            }
        }
        return bounds;
    }
}
