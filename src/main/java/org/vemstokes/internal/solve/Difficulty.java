package org.vemstokes.internal.solve;

import java.util.Arrays;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.element.Serendipity;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;

/**
 * What makes a problem hard for a fixed coarse space.
 *
 * @param contrast as {@link Coefficients#contrast} gives it
 */
record Difficulty(Shape shape, Variation coefficients, double contrast) {
    enum Shape {
        /** Cubes and Voronoi cells. */
        ROUND,
        /** Tetrahedra, whose subdomains have jagged interfaces. */
        POINTED,
        STRETCHED
    }

    enum Variation {
        MILD,
        /** A large contrast that the mesh resolves, so that it is monotone across most subdomains. Deluxe scaling then suffices. */
        SMOOTH,
        ROUGH
    }

    private static final double MILD_CONTRAST = 10;

    /** The most by which a smooth viscosity's logarithm differs from its neighbours' mean, and from any one of them. */
    private static final double SMOOTH_CURVATURE = 1.5;

    private static final double SMOOTH_STEP = 5;

    /** In terms of {@link Serendipity#stretch}: a regular tetrahedron has 1.3, and a mesh generator leaves a tenth above 2 and none far above 4. */
    private static final double ROUND = 1.22;

    private static final double POINTED = 2;

    static Difficulty of(FlowData data, Parallel parallel) {
        PolyMesh mesh = data.mesh();
        double[] stretches = new double[mesh.cellCount()];
        parallel.forRanges(stretches.length, 4096, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                stretches[cell] = Serendipity.stretch(mesh, cell);
            }
        });
        Shape shape = shareAbove(stretches, POINTED) > 0.2 || shareAbove(stretches, 2 * POINTED) > 0.005
                ? Shape.STRETCHED
                : shareAbove(stretches, ROUND) > 0.01 ? Shape.POINTED : Shape.ROUND;
        double contrast = new Coefficients(data).contrast();
        Variation variation = contrast <= MILD_CONTRAST
                ? Variation.MILD
                : contrast == data.contrast() && isSmooth(mesh, data.viscosity()) ? Variation.SMOOTH : Variation.ROUGH;
        return new Difficulty(shape, variation, contrast);
    }

    private static double shareAbove(double[] values, double bound) {
        return (double) Arrays.stream(values).filter(value -> value > bound).count() / values.length;
    }

    private static boolean isSmooth(PolyMesh mesh, double[] viscosity) {
        double[] differences = new double[viscosity.length];

        for (int face = 0; face < mesh.faceCount(); face++) {
            int owner = mesh.faceOwner(face);
            int other = mesh.faceNeighbour(face);
            if (other >= 0) {
                double step = StrictMath.log(viscosity[other] / viscosity[owner]);
                if (Math.abs(step) > SMOOTH_STEP) {
                    return false;
                }
                differences[owner] += step / mesh.cellSize(owner);
                differences[other] -= step / mesh.cellSize(other);
            }
        }
        return Arrays.stream(differences).allMatch(difference -> Math.abs(difference) <= SMOOTH_CURVATURE);
    }
}
