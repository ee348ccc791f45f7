package org.vemstokes;

import java.util.Optional;
import java.util.OptionalInt;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.element.Serendipity;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/** The automatic choices. Their constants come from sweeps like the one in docs/performance.md. */
final class Defaults {
    private static final int LARGEST_DIRECT = 25_000;
    private static final double ADAPTIVE_CONTRAST = 10;

    /** Surface cubed over volume squared, relative to a cube's: tetrahedra and flat cells are above this. */
    private static final double AWKWARD_SHAPE = 1.5;

    private static final double SINGLE_PRECISION_CONTRAST = 1e4;
    private static final double SINGLE_PRECISION_ENTRIES = 1e7;

    private final Settings settings;
    private final FlowData data;
    private final CoarseSpace space;

    private final boolean flat;
    private final double size;

    Defaults(Settings settings, FlowData data, SaddleStructure structure) {
        this.settings = settings;
        this.data = data;
        this.space = coarseSpace(settings, data);

        double unknowns = 0;
        for (int cell = 0; cell < structure.cellCount(); cell++) {
            unknowns += (double) structure.cellOrder(cell) / structure.cellCount();
        }
        // The subdomains cost cells * size * unknowns^3 and the coarse problem (cells / size)^2; this balances them.
        double balanced =
                StrictMath.cbrt(structure.cellCount()) / unknowns * (space == CoarseSpace.ADAPTIVE ? 1.15 : 1);
        // Boxes have fewer neighbours than irregular parts, and so a smaller coarse problem.
        double ofBoxes = Math.max(6, 58 * balanced);
        this.flat = settings.partition == null
                && Partition.lattice(data.mesh(), ofBoxes).isPresent();
        this.size = flat ? ofBoxes : Math.max(3, 135 * balanced);
    }

    private static CoarseSpace coarseSpace(Settings settings, FlowData data) {
        boolean mayAdapt = settings.scaling == null || settings.scaling == Scaling.DELUXE;
        CoarseSpace space = settings.coarseSpace;
        if (space == null) {
            boolean hard = new Coefficients(data).contrast() > ADAPTIVE_CONTRAST || hasAwkwardCells(data.mesh());
            space = settings.threshold != null || (mayAdapt && hard) ? CoarseSpace.ADAPTIVE : CoarseSpace.EDGES;
        }
        if (space != CoarseSpace.ADAPTIVE && settings.threshold != null) {
            throw new InvalidInputException(
                    "a threshold belongs to the adaptive coarse space; leave one of the two out");
        }
        if (space == CoarseSpace.ADAPTIVE && !mayAdapt) {
            throw new InvalidInputException("the adaptive coarse space needs deluxe scaling; leave the scaling out");
        }
        return space;
    }

    private static boolean hasAwkwardCells(PolyMesh mesh) {
        int awkward = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double ratio = Serendipity.stretch(mesh, cell);
            awkward += ratio * ratio > AWKWARD_SHAPE ? 1 : 0;
        }
        return awkward > 0.01 * mesh.cellCount();
    }

    /** A small problem is factored outright, unless the caller has asked for anything that only iterations have. */
    boolean prefersDirect() {
        return settings.method == null
                && settings.partition == null
                && settings.coarseSpace == null
                && settings.scaling == null
                && settings.threshold == null
                && settings.levels == null
                && settings.maxIterations == null
                && settings.communicator.size() == 1
                && VirtualSpace.unknownCount(data.mesh(), settings.degree) <= LARGEST_DIRECT;
    }

    /** The cells of a subdomain that make a solve fastest. */
    double subdomainSize() {
        return Math.min(size, data.mesh().cellCount() / (2.0 * settings.communicator.size()));
    }

    Partition partition(double cellsPerSubdomain) {
        PolyMesh mesh = data.mesh();
        Optional<Partition> boxes = flat ? Partition.lattice(mesh, cellsPerSubdomain) : Optional.empty();
        return boxes.orElseGet(() ->
                Partition.compact(mesh, (int) Math.round(mesh.cellCount() / Math.max(1, cellsPerSubdomain))));
    }

    BddcOptions options(Decomposition decomposition) {
        Scaling scaling = settings.scaling;
        if (scaling == null) {
            // Between equal boxes, deluxe weights come out as the plain ones.
            scaling = flat && space != CoarseSpace.ADAPTIVE && new Coefficients(data).contrast() <= ADAPTIVE_CONTRAST
                    ? Scaling.STIFFNESS
                    : Scaling.DELUXE;
        }
        double threshold = settings.threshold != null ? settings.threshold : BddcOptions.THRESHOLD;
        // Replacing the residual costs about two iterations, which a low threshold's ten would not win back. It also
        // interrupts the speed-up of CG on which the weak vertex space relies.
        boolean single =
                (space == CoarseSpace.EDGES || (space == CoarseSpace.ADAPTIVE && threshold >= BddcOptions.THRESHOLD))
                        && new Coefficients(data).contrast() <= SINGLE_PRECISION_CONTRAST
                        && decomposition.schurEntries() > SINGLE_PRECISION_ENTRIES;
        return new BddcOptions(
                space,
                scaling,
                threshold,
                single,
                settings.levels == null ? OptionalInt.empty() : OptionalInt.of(settings.levels));
    }
}
