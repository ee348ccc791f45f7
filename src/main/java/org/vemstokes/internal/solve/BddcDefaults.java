package org.vemstokes.internal.solve;

import java.util.Objects;
import org.vemstokes.CoarseSpace;
import org.vemstokes.internal.bddc.BddcChoices;
import org.vemstokes.internal.bddc.BddcOptions;
import org.vemstokes.internal.bddc.Decomposition;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** BDDC's automatic choices. Their constants come from sweeps over the cases of docs/performance.md. */
final class BddcDefaults {
    private static final double SINGLE_PRECISION_CONTRAST = 1e4;
    private static final double SINGLE_PRECISION_ENTRIES = 1e7;

    /** Beyond this many cells subdomains stop growing, and further levels take the coarse problem. */
    private static final double LARGEST_TWO_LEVEL = 27_000;

    /** A partition, its shape, and the cells that a subdomain was to have. */
    record Subdomains(Partition partition, SubdomainShape shape, double size) {}

    private final Settings settings;
    private final FlowData data;

    private final Difficulty difficulty;
    private final CoarseSpace ofCompactParts;

    BddcDefaults(Settings settings, FlowData data) {
        this.settings = settings;
        this.data = data;

        this.difficulty = Difficulty.of(data, Parallel.serial());
        this.ofCompactParts = settings.bddc.coarseSpace(isHard(SubdomainShape.COMPACT));
    }

    private boolean isHard(SubdomainShape shape) {
        return difficulty.shape() != Difficulty.Shape.ROUND
                || difficulty.coefficients() == Difficulty.Variation.ROUGH
                || shape == SubdomainShape.SLENDER;
    }

    /** The subdomains that make a solve fastest, or smaller ones by a factor. */
    Subdomains subdomains(double factor, RankPlacement placement) {
        PolyMesh mesh = data.mesh();
        double unknowns = placement.meanCellOrder();
        double cells = Objects.equals(settings.bddc.levels(), 2)
                ? placement.pieceCount()
                : Math.min(placement.pieceCount(), LARGEST_TWO_LEVEL);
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
        boolean mild = difficulty.coefficients() == Difficulty.Variation.MILD;
        return settings.bddc.options(new BddcChoices.Traits(
                isHard(shape),
                mild && shape == SubdomainShape.BOXES,
                mild && shape != SubdomainShape.SLENDER && difficulty.shape() != Difficulty.Shape.STRETCHED,
                (difficulty.contrast() <= SINGLE_PRECISION_CONTRAST
                                || difficulty.coefficients() == Difficulty.Variation.SMOOTH)
                        && decomposition.totals().schurEntries() > SINGLE_PRECISION_ENTRIES));
    }
}
