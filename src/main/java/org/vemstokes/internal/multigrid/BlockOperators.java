package org.vemstokes.internal.multigrid;

import org.vemstokes.internal.linear.FluxGraph;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * The system and its block-triangular preconditioner in single precision, for one solve. A vector has the free unknowns, and after their
 * padding the cells. Residuals are scaled as the stopping rule has them, and solutions are plain, in multigrid's units.
 */
final class BlockOperators {
    private static final int ENTRIES_PER_TASK = 4096;

    final FloatSpace space;

    /** Whether the iteration has proved slow. */
    boolean slow;

    private final Multigrid setUp;
    private final FluxGraph graph;
    private final int firstCell;
    private final Parallel parallel;
    private final LinearMap<float[]> stiffness;
    private final LinearMap<float[]> velocityInverse;
    private final LinearMap<float[]> darcyInverse;
    private final float[] forces;
    private final float[] sources;
    private final float[] pressures;

    BlockOperators(Multigrid setUp, Parallel parallel) {
        this.setUp = setUp;
        this.graph = setUp.darcy.graph;
        this.parallel = parallel;
        this.firstCell = FloatSpace.padded(setUp.free.count());
        this.space = new FloatSpace(firstCell + graph.cellCount(), parallel);
        FloatSpace velocities = new FloatSpace(setUp.free.count(), parallel);
        this.stiffness = setUp.velocity.stiffness.product(velocities);
        this.velocityInverse = setUp.velocity.inverse(velocities, () -> slow);
        this.darcyInverse = setUp.darcy.inverse(parallel);
        this.forces = velocities.vector();
        this.sources = new float[FloatSpace.padded(graph.cellCount())];
        this.pressures = new float[sources.length];
    }

    /** First the pressure, from viscosity and Darcy's law side by side, and then the velocity under it. */
    void precondition(float[] residual, float[] x) {
        float[] roots = setUp.roots;
        forCells((from, to) -> times(residual, roots, firstCell + from, to - from, sources, from));
        darcyInverse.apply(sources, pressures);
        forCells((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                x[firstCell + cell] = -pressures[cell] - setUp.pressurePerSource[cell] * sources[cell];
            }
        });
        parallel.forRanges(
                firstCell,
                FloatSpace.ENTRIES_PER_TASK,
                (from, to) -> times(residual, roots, from, to - from, forces, from));
        addPressureForces(-1, x, forces);
        velocityInverse.apply(forces, x);
    }

    private static void times(float[] x, float[] y, int from, int count, float[] product, int to) {
        for (int i = 0; i < count; i++) {
            product[to + i] = x[from + i] * y[from + i];
        }
    }

    void multiply(float[] x, float[] image) {
        stiffness.apply(x, image);
        addPressureForces(1, x, image);
        forCells((from, to) -> {
            for (int cell = from; cell < to; cell++) {
                image[firstCell + cell] = divergence(cell, x);
            }
        });
        parallel.forRanges(firstCell + graph.cellCount(), FloatSpace.ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                image[i] /= setUp.roots[i];
            }
        });
    }

    private float divergence(int cell, float[] x) {
        double sum = 0;
        for (int i = graph.atCell().from(cell); i < graph.atCell().to(cell); i++) {
            int place = graph.atCell().items()[i];
            sum += graph.entry(place) * x[setUp.darcy.numbers[place / 2]];
        }
        return (float) sum;
    }

    private void addPressureForces(float sign, float[] x, float[] target) {
        int[] sides = graph.sides();
        parallel.forRanges(graph.fluxCount(), ENTRIES_PER_TASK, (from, to) -> {
            for (int flux = from; flux < to; flux++) {
                float first = sides[2 * flux] == FluxGraph.OUTSIDE ? 0 : x[firstCell + sides[2 * flux]];
                float second = sides[2 * flux + 1] == FluxGraph.OUTSIDE ? 0 : x[firstCell + sides[2 * flux + 1]];
                target[setUp.darcy.numbers[flux]] += sign * (float) graph.weights()[flux] * (first - second);
            }
        });
    }

    /** Sets a residual here to {@code factor (b - image)}, whose norm is then the system's scaled one times the factor. */
    void toResidual(double factor, SaddleVector b, SaddleVector image, float[] residual) {
        FreeUnknowns free = setUp.free;
        double ofForces = factor / Math.sqrt(free.unit);
        double ofSources = factor * Math.sqrt(free.unit) / setUp.darcy.unit;
        parallel.forRanges(free.count(), ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                residual[i] = (float) (ofForces
                        * (b.velocity()[free.unknowns[i]] - image.velocity()[free.unknowns[i]])
                        / setUp.roots[i]);
            }
        });
        forCells((from, to) -> {
            for (int place = from; place < to; place++) {
                int cell = free.cells[place];
                residual[firstCell + place] = (float)
                        (ofSources * (b.pressure()[cell] - image.pressure()[cell]) / setUp.roots[firstCell + place]);
            }
        });
    }

    /** Adds the solution for such a residual to one of the system's. */
    void addTo(double factor, float[] change, SaddleVector x) {
        FreeUnknowns free = setUp.free;
        double ofVelocities = 1 / (factor * Math.sqrt(free.unit));
        double ofPressures = Math.sqrt(free.unit) / (factor * setUp.darcy.unit);
        parallel.forRanges(free.count(), ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                x.velocity()[free.unknowns[i]] += ofVelocities * change[i];
            }
        });
        forCells((from, to) -> {
            for (int place = from; place < to; place++) {
                x.pressure()[free.cells[place]] += ofPressures * change[firstCell + place];
            }
        });
    }

    void makeFluxesExact(SaddleVector b, SaddleVector x) {
        double[] wanted = new double[graph.cellCount()];
        parallel.forEach(
                wanted.length,
                ENTRIES_PER_TASK,
                place -> wanted[place] = b.pressure()[setUp.free.cells[place]] / setUp.darcy.unit);
        LinearMap<double[]> inverse = (defects, potential) -> {
            forCells((from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    sources[cell] = (float) defects[cell];
                }
            });
            darcyInverse.apply(sources, pressures);
            forCells((from, to) -> {
                for (int cell = from; cell < to; cell++) {
                    potential[cell] = pressures[cell];
                }
            });
        };
        setUp.darcy.correction.correct(x.velocity(), wanted, inverse, parallel);
    }

    private void forCells(Parallel.Range body) {
        parallel.forRanges(graph.cellCount(), ENTRIES_PER_TASK, body);
    }
}
