package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.Vector3;

/**
 * The share of a flow's energy that the stabilisation holds, cell by cell. That is the energy of what the cells'
 * polynomials miss, which the element only estimates, so it is large where the mesh is too coarse for the flow.
 * With convection, what upwinding takes counts too.
 *
 * @param cells the share of each of this rank's cells, at its first piece
 * @param total the sum over all ranks
 * @param norm the root of the energy that they are shares of
 */
public record ErrorIndicator(double[] cells, double total, double norm) {
    /** Above this total, fluxes and forces were seen to be off by more than 5%. */
    private static final double LARGE = 0.02;

    /** In fast ducts, the pressure drop was off by 3 to 10 times upwinding's share, and in some short ones by more. */
    private static final double OF_UPWINDING = 8;

    /** An energy whose root is below {@code noise} is no more than the solver's error, as that of a rigid motion is, and counts for little. */
    public static ErrorIndicator of(FullSolution solution, int[] ownCells, double noise, Parallel parallel) {
        Discretisation discretisation = solution.discretisation();
        Communicator communicator = discretisation.communicator();
        FlowData data = solution.boundary().data();
        double[] shares = new double[data.mesh().cellCount()];
        double[] energies = new double[ownCells.length];
        double[] thinning = new double[ownCells.length];
        Coefficients coefficients = new Coefficients(data);
        // Energies are squares, and so are counted in a unit of speed in which they cannot underflow.
        double unit = Matrices.unit(discretisation.largest(solution.velocity()));
        double density = data.terms().density();
        Convection form =
                density > 0 ? new Convection(discretisation.space.degree, face -> Double.POSITIVE_INFINITY) : null;
        Reach reach = data.terms().permeability() == null && form == null ? Reach.GRADIENT : Reach.VELOCITY;
        discretisation.forKernels(ownCells, reach, parallel, (i, kernel) -> {
            int cell = ownCells[i];
            Coefficients.Energy energy = coefficients.energy(cell, kernel, solution, unit);
            double upwinded =
                    form == null ? 0 : OF_UPWINDING * density * upwinded(kernel.convection(form), solution, cell, unit);
            shares[cell] = energy.missed() + upwinded;
            energies[i] = energy.whole() + upwinded;
            thinning[i] = (1 - energy.index()) * energies[i];
        });
        double[] total = {Arrays.stream(energies).sum(), Arrays.stream(thinning).sum()};
        communicator.sum(total);

        double whole = total[0] + (noise / unit) * (noise / unit);
        Matrices.scale(whole == 0 ? 0 : 1 / whole, shares);
        if (total[1] > 0) {
            // A fluid of index n yields 1 / n times as much to a wrong stress, and its flux moves by 1 / n times that.
            double index = 1 - total[1] / total[0];
            Matrices.scale(
                    1
                            / Math.max(
                                    index * index,
                                    communicator.sum(Arrays.stream(shares).sum())),
                    shares);
        }
        RankPart rankPart = discretisation.rankPart();
        double[] ofCells = new double[shares.length];
        rankPart.ownPieces().forEach(piece -> ofCells[rankPart.firstPiece(rankPart.cellOf(piece))] += shares[piece]);
        return new ErrorIndicator(
                ofCells, communicator.sum(Arrays.stream(ofCells).sum()), unit * Math.sqrt(whole));
    }

    /** Over the square of a unit of speed. */
    private static double upwinded(Convection.OnCell form, FullSolution solution, int cell, double unit) {
        double[] values = CellVectors.values(solution, cell);
        Matrices.scale(1 / unit, values);
        return unit * form.loss(form.traces(values));
    }

    /** For a flow that was not judged. */
    public static ErrorIndicator unknown(int cells) {
        double[] shares = new double[cells];
        Arrays.fill(shares, Double.NaN);
        return new ErrorIndicator(shares, Double.NaN, Double.NaN);
    }

    public boolean isLarge() {
        return total > LARGE;
    }

    /** Says where the mesh is too coarse, and what to do, if the total is large. */
    public Optional<String> warning(FlowData data, RankPart rankPart, int degree) {
        if (!isLarge()) {
            return Optional.empty();
        }
        Communicator ranks = rankPart.communicator();
        long count = cellsWithHalf(ranks);
        double largest = ranks.max(Arrays.stream(cells).max().orElse(0));
        double[] worst = IntStream.range(0, cells.length)
                .filter(piece -> cells[piece] == largest)
                .limit(1)
                .mapToDouble(rankPart::cellOf)
                .toArray();
        Vector3 place = data.mesh().cellCentroid((int) ranks.first(worst)[0]);
        return Optional.of(
                String.format(
                        Locale.ROOT,
                        "The mesh may be too coarse for this flow: the error indicator is %.2g, and above %.2g fluxes and forces can be off by more than 5%%."
                                + " Half of it lies in %d %s, and most near (%.4g, %.4g, %.4g); the output's errorIndicator shows them."
                                + " Refine the mesh there%s, or measure the error with %s.",
                        total,
                        LARGE,
                        count,
                        count == 1 ? "cell" : "cells",
                        place.x(),
                        place.y(),
                        place.z(),
                        degree < Scheme.HIGHEST_DEGREE ? " or use degree " + (degree + 1) : "",
                        data.terms().isNonlinear() || data.terms().mass() > 0
                                ? "--check-accuracy (in Java, checkAccuracy)"
                                : "--goal or --check-accuracy (in Java, withGoals or checkAccuracy). --refine-to meets a goal"));
    }

    /** The same for a step of a run that is not its last, and so is in no output. */
    public Optional<String> warningAtPeak(double time) {
        return isLarge()
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The mesh may be too coarse for the fastest flow, at t = %s: there the error indicator is %.2g, and above %.2g fluxes and forces can be off by more than 5%%."
                                + " Refine the mesh, or raise the degree.",
                        (float) time,
                        total,
                        LARGE))
                : Optional.empty();
    }

    /** How few cells hold half of the total. Bisection finds the least share among them, so no rank sorts another's cells. */
    private long cellsWithHalf(Communicator ranks) {
        // Positive doubles are in the order of their bits.
        long low = 0;
        long high = Double.doubleToLongBits(total);
        while (low < high) {
            long middle = (low + high + 1) >>> 1;
            double bound = Double.longBitsToDouble(middle);
            if (ranks.sum(Arrays.stream(cells).filter(share -> share >= bound).sum()) >= total / 2) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        double least = Double.longBitsToDouble(low);
        DoubleSummaryStatistics larger =
                Arrays.stream(cells).filter(share -> share > least).summaryStatistics();
        return Math.round(
                ranks.sum((double) larger.getCount()) + Math.ceil((total / 2 - ranks.sum(larger.getSum())) / least));
    }
}
