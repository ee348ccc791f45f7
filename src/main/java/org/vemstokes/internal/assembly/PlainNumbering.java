package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.saddle.Numbering;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/** The vectors of a {@link PlainSystem}, mostly Cartesian, in terms of the solver's, which follow each node's frame. */
public final class PlainNumbering implements Numbering {
    private final PlainSystem system;
    private final Discretisation discretisation;
    private final int[] free;
    /** For each axis, the component along it of every plain unknown's direction. */
    private final double[][] directions;

    public PlainNumbering(PlainSystem system, Discretisation discretisation) {
        this.system = system;
        this.discretisation = discretisation;
        SaddleStructure structure = discretisation.structure();
        this.free =
                structure.freeUnknowns(IntStream.range(0, structure.nodeCount()).toArray());
        this.directions = Stream.of(Vector3.of(1, 0, 0), Vector3.of(0, 1, 0), Vector3.of(0, 0, 1))
                .map(axis -> system.vector(node -> axis, cell -> 0))
                .toArray(double[][]::new);
    }

    @Override
    public int order() {
        return directions[0].length;
    }

    @Override
    public int indexOf(int unknown) {
        return Arrays.binarySearch(free, unknown);
    }

    @Override
    public SaddleVector toCells(double[] plain) {
        SaddleStructure structure = discretisation.structure();
        double[] velocity = new double[structure.unknownCount()];
        for (int i = 0; i < free.length; i++) {
            int node = free[i] / 3;
            Vector3 cosines = discretisation
                    .frame(node)
                    .toComponents(Vector3.of(directions[0][i], directions[1][i], directions[2][i]));
            for (int c = 0; c < 3; c++) {
                velocity[3 * node + c] += structure.prescribed()[3 * node + c] ? 0 : cosines.get(c) * plain[i];
            }
        }
        return new SaddleVector(velocity, Arrays.copyOfRange(plain, free.length, plain.length));
    }

    @Override
    public double[] toPlain(SaddleVector vector) {
        double[] u = vector.velocity();
        return system.vector(
                node -> discretisation.frame(node).fromComponents(u[3 * node], u[3 * node + 1], u[3 * node + 2]),
                cell -> vector.pressure()[cell]);
    }
}
