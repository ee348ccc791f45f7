package org.vemstokes.saddle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Vectors;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Multifrontal;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.unassembled.CellSystem;
import org.vemstokes.internal.unassembled.Layout;

/** What a symmetric matrix {@code [A B^T; B 0]} leaves on some unknowns when all others are eliminated. */
public final class SchurComplement {
    private final Matrix matrix;
    private final @Nullable Vector netFlux;

    private SchurComplement(Matrix matrix, @Nullable Vector netFlux) {
        this.matrix = matrix;
        this.netFlux = netFlux;
    }

    /**
     * Eliminates the pressures and all unknowns that are not kept. A need only be definite on those, so the matrix may
     * be that of a floating subdomain.
     *
     * @param pressures the number of rows of B, which come last
     * @param kept distinct unknowns, none of them a pressure, in the order that the result has
     * @throws InvalidInputException if the matrix is not of the package's kind, if the part to eliminate is singular,
     *     or if the kept fluxes lead into pressures that no eliminated fluxes join
     */
    public static SchurComplement of(Matrix matrix, int pressures, int... kept) {
        Arguments.require(matrix, "matrix");
        Arguments.require(kept, "kept");
        int order = matrix.numRows();
        require(pressures >= 0, "the number of pressures must not be negative, but is " + pressures);
        Layout layout = new Layout(order, 1, pressures);
        IntIndex places = new IntIndex();
        for (int i = 0; i < kept.length; i++) {
            require(
                    kept[i] >= 0 && kept[i] < order - pressures,
                    "a kept unknown must be from 0 to " + (order - pressures - 1) + ", not " + kept[i]);
            require(places.add(kept[i]) == i, "unknown " + kept[i] + " is kept twice");
        }
        Lapack.load();
        Parallel parallel = Parallel.ambient();
        SaddleSystem system = new CellSystem(
                        layout,
                        List.of(new CellSystem.Part(
                                matrix, IntStream.range(0, order).toArray())),
                        new double[0][],
                        List.of(),
                        parallel)
                .system();
        SaddleStructure structure = system.structure();
        checkJoined(structure, places);

        Matrix result = new DenseMatrix(kept.length, kept.length);
        // Unknowns with only a diagonal entry take no part in the elimination.
        for (int i = 0; i < kept.length; i++) {
            result.set(i, i, matrix.get(kept[i], kept[i]));
        }
        int[] coupled = structure.freeUnknowns(kept);
        int[] rows = Arrays.stream(coupled).map(places::find).toArray();
        Multifrontal interior = new Multifrontal(
                structure,
                system.matrices(),
                IntStream.range(0, structure.cellCount()).toArray(),
                coupled);
        try {
            interior.factor(system.matrices(), new Workspaces(), parallel, schur -> copy(schur, rows, result));
        } catch (BreakdownException e) {
            throw new InvalidInputException("the part to eliminate is singular or indefinite to working precision", e);
        }
        double[] flux = Arrays.stream(kept)
                .mapToDouble(unknown ->
                        structure.fluxCell(unknown, 1) == SaddleStructure.NONE ? structure.fluxWeight(unknown) : 0)
                .toArray();
        return new SchurComplement(
                result,
                interior.isClosed() && Arrays.stream(flux).anyMatch(weight -> weight != 0) ? Vectors.wrap(flux) : null);
    }

    /** Returns a copy of the dense, symmetric complement S. */
    public Matrix matrix() {
        return matrix.copy();
    }

    /**
     * Returns the sum c of the rows of B on the kept unknowns, if they enclose the pressures. A constant pressure then
     * cannot be eliminated: what is left is {@code [S c; c^T 0]}, and S is unique only on the vectors with {@code c . x =
     * 0}.
     */
    public Optional<Vector> netFlux() {
        return Optional.ofNullable(netFlux).map(Vector::copy);
    }

    /** Otherwise more than one net-flux equation could be left over. */
    private static void checkJoined(SaddleStructure structure, IntIndex kept) {
        int outside = structure.cellCount();
        int[] sides = IntStream.range(0, 2 * structure.unknownCount())
                .map(place -> structure.fluxCell(place / 2, place % 2))
                .map(cell -> cell == SaddleStructure.NONE ? outside : cell)
                .toArray();
        DisjointSets joined = new DisjointSets(outside + 1);
        for (int unknown = 0; unknown < structure.unknownCount(); unknown++) {
            if (kept.find(unknown) < 0) {
                joined.join(sides[2 * unknown], sides[2 * unknown + 1]);
            }
        }
        long parts = Arrays.stream(kept.keys())
                .flatMap(unknown -> IntStream.of(sides[2 * unknown], sides[2 * unknown + 1]))
                .filter(cell -> cell != outside)
                .map(joined::root)
                .distinct()
                .count();
        require(
                parts <= 1,
                "the kept fluxes lead into " + parts
                        + " separate sets of pressures; take the Schur complement of each part");
    }

    private static void copy(Block upper, int[] rows, Matrix target) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = i; j < rows.length; j++) {
                double value = upper.rows()[upper.row() + i][upper.column() + j];
                target.set(rows[i], rows[j], value);
                target.set(rows[j], rows[i], value);
            }
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidInputException(otherwise);
        }
    }
}
