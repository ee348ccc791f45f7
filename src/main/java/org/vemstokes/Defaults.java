package org.vemstokes;

import java.util.Objects;
import java.util.OptionalInt;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.Terms;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The automatic choices. Their constants come from sweeps over the cases of docs/performance.md. */
final class Defaults {
    private static final int LARGEST_DIRECT = 25_000;
    private static final double SINGLE_PRECISION_CONTRAST = 1e4;
    private static final double SINGLE_PRECISION_THRESHOLD = 7;
    private static final double SINGLE_PRECISION_ENTRIES = 1e7;

    /** Beyond this many cells subdomains stop growing, and further levels take the coarse problem. */
    private static final double LARGEST_TWO_LEVEL = 27_000;

    /** A partition, its shape, and the cells that a subdomain was to have. */
    record Subdomains(Partition partition, SubdomainShape shape, double size) {}

    private final Settings settings;
    private final FlowData data;

    private final Difficulty difficulty;
    private final CoarseSpace ofCompactParts;

    Defaults(Settings settings, FlowData data) {
        this.settings = settings;
        this.data = data;

        this.difficulty = Difficulty.of(data);
        this.ofCompactParts = coarseSpace(settings, difficulty, SubdomainShape.COMPACT);
    }

    private static CoarseSpace coarseSpace(Settings settings, Difficulty difficulty, SubdomainShape shape) {
        boolean mayAdapt = settings.scaling == null || settings.scaling == Scaling.DELUXE;
        CoarseSpace space = settings.coarseSpace;
        if (space == null) {
            boolean hard = difficulty.shape() != Difficulty.Shape.ROUND
                    || difficulty.coefficients() == Difficulty.Variation.ROUGH
                    || shape == SubdomainShape.SLENDER;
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
                && VirtualSpace.unknownCount(data.mesh(), settings.degree) <= largestDirect();
    }

    /** Factors pay sooner where they serve many solves: some hundreds for steady inertia, and one a time step. */
    private int largestDirect() {
        Terms terms = data.terms();
        int steady = terms.density() > 0 ? 4 : 1;
        return LARGEST_DIRECT * (terms.mass() > 0 && !terms.isShearDependent() ? 2 : steady);
    }

    /** The subdomains that make a solve fastest, or smaller ones by a factor. */
    Subdomains subdomains(double factor, Discretiser discretiser) {
        PolyMesh mesh = data.mesh();
        double unknowns = discretiser.meanCellOrder();
        double cells = Objects.equals(settings.levels, 2)
                ? discretiser.pieceCount()
                : Math.min(discretiser.pieceCount(), LARGEST_TWO_LEVEL);
        // The subdomains cost cells * size * unknowns^3 and the coarse problem (cells / size)^2; this balances them.
        double balanced = StrictMath.cbrt(cells) / unknowns * (ofCompactParts == CoarseSpace.ADAPTIVE ? 1.15 : 1);
        double most = mesh.cellCount() / (2.0 * settings.communicator.size());
        // Boxes have fewer neighbours than irregular parts, and so a smaller coarse problem.
        double ofBoxes = Math.max(1, factor * Math.min(most, Math.max(6, 58 * balanced)));
        double ofParts = Math.max(1, factor * Math.min(most, Math.max(3, 120 * balanced)));
        return Partition.lattice(mesh, ofBoxes)
                .map(boxes -> new Subdomains(
                        boxes, fillsItsBox(mesh) ? SubdomainShape.BOXES : SubdomainShape.COMPACT, ofBoxes))
                .orElseGet(() -> new Subdomains(
                        Partition.compact(mesh, (int) Math.round(mesh.cellCount() / ofParts)),
                        SubdomainShape.COMPACT,
                        ofParts));
    }

    private static boolean fillsItsBox(PolyMesh mesh) {
        Vector3 sides = mesh.upperCorner().minus(mesh.lowerCorner());
        return mesh.volume() > 0.9 * sides.x() * sides.y() * sides.z();
    }

    BddcOptions options(Decomposition decomposition, SubdomainShape shape) {
        CoarseSpace space = coarseSpace(settings, difficulty, shape);
        boolean adaptive = space == CoarseSpace.ADAPTIVE;
        boolean mild = difficulty.coefficients() == Difficulty.Variation.MILD;
        // Between equal boxes, deluxe weights come out as the plain ones.
        Scaling scaling = Objects.requireNonNullElse(
                settings.scaling,
                shape == SubdomainShape.BOXES && !adaptive && mild ? Scaling.STIFFNESS : Scaling.DELUXE);

        boolean economical = settings.coarseSpace == null
                && settings.threshold == null
                && mild
                && shape != SubdomainShape.SLENDER
                && difficulty.shape() != Difficulty.Shape.STRETCHED;
        double threshold = Objects.requireNonNullElse(
                settings.threshold, economical ? BddcOptions.ECONOMICAL_THRESHOLD : BddcOptions.THRESHOLD);
        // Replacing the residual costs about two iterations, which a low threshold's ten would not win back. It also
        // interrupts the speed-up of CG on which the weak vertex space relies.
        boolean single = (space == CoarseSpace.EDGES || (adaptive && threshold >= SINGLE_PRECISION_THRESHOLD))
                && (difficulty.contrast() <= SINGLE_PRECISION_CONTRAST
                        || difficulty.coefficients() == Difficulty.Variation.SMOOTH)
                && decomposition.totals().schurEntries() > SINGLE_PRECISION_ENTRIES;
        return new BddcOptions(
                space,
                scaling,
                threshold,
                economical,
                single,
                settings.levels == null ? OptionalInt.empty() : OptionalInt.of(settings.levels));
    }
}
