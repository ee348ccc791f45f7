package org.vemstokes.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The form of {@code (w . grad) u . v} for one degree, which treats each component alike. In a cell it is the skew part of the form of the L2
 * projections, and each {@link ConvectedFace} adds what makes it exact for polynomials. Between cells it makes no energy, whatever w is.
 */
public final class Convection {
    final int degree;
    final Monomials spatial;
    final Monomials planar;

    /** Exact for the product of three polynomials, on a face. */
    final Quadrature faceRule;

    private final Quadrature cellRule;
    private final int count;
    private final IntToDoubleFunction calm;

    /** The function gives each open face the speed of inflow that is left alone, and any other face infinity. */
    public Convection(int degree, IntToDoubleFunction calm) {
        this.degree = degree;
        this.calm = calm;
        this.spatial = new Monomials(3, 3 * degree - 1);
        this.planar = new Monomials(2, 3 * degree);
        this.cellRule = new Quadrature((3 * degree + 1) / 2);
        this.faceRule = new Quadrature((3 * degree + 2) / 2);
        this.count = spatial.count(degree);
    }

    /** The form on the cell that an element is on. It needs {@link Reach#VELOCITY}, and outlives the element's stay. */
    OnCell on(StokesElement element) {
        return new OnCell(element.local, element.reduction());
    }

    /**
     * What the form needs of w in one cell.
     *
     * @param inside the matrix of the cell's monomials
     * @param crossings by face, null where nothing crosses
     */
    public record Carrier(double[][] inside, ConvectedFace.@Nullable Crossing[] crossings) {
        /** The multiple of a face's {@link OnCell#faceMass mass} that the form has for what enters there. */
        public double pull(int place) {
            ConvectedFace.Crossing crossing = crossings[place];
            return crossing == null ? 0 : crossing.pull();
        }
    }

    /**
     * One cell's part. It works on <i>traces</i>: for each axis of the cell, that component's L2 projection, followed by its values at the
     * nodes. The traces of a result are its forces on those.
     */
    public final class OnCell {
        private final double[][] projection;
        private final double[][] dropped;
        private final double[][] cosines;
        private final int[] nodeOf;
        private final int firstNodal;
        private final int firstDropped;
        private final int width;
        private final double[] spreads;
        private final double[] integrals = new double[spatial.count(3 * degree - 1)];
        private final List<ConvectedFace> faces = new ArrayList<>();

        private OnCell(CellSpace local, FaceReduction reduction) {
            CellIntegrals cell = local.integrals;
            PolyMesh mesh = local.space.mesh;
            this.projection =
                    Arrays.stream(local.l2Projection()).map(reduction::reduce).toArray(double[][]::new);
            this.dropped = Arrays.stream(reduction.rows()).map(double[]::clone).toArray(double[][]::new);
            this.cosines = Matrices.copy(Block.of(local.unknowns.cosines), 3, local.unknowns.firstDivergence);
            this.nodeOf = Arrays.copyOf(local.unknowns.nodeOf, local.unknowns.firstDivergence);
            this.firstNodal = local.unknowns.firstNodal;
            this.firstDropped = local.unknowns.firstDropped;
            this.width = count + cell.nodes.size();
            this.spreads = cell.frame.spreads();
            double[] values = new double[integrals.length];
            double[] point = new double[3];
            cellRule.onCell(mesh, cell.cell, (dx, dy, dz, weight) -> {
                spatial.evaluate(cell.frame.coordinates(Vector3.of(dx, dy, dz), point), values);
                Matrices.addScaled(weight, values, integrals);
            });
            for (int f = 0, place = 0; f < mesh.cellSize(cell.cell); f++) {
                FaceSpace face = cell.faces.space(mesh.cellFace(cell.cell, f));
                int[] places = new int[face.nodes.length];
                for (int j = 0; j < places.length; j++) {
                    places[j] = count + cell.places.get(place++);
                }
                faces.add(new ConvectedFace(
                        Convection.this, local, face, places, calm.applyAsDouble(mesh.cellFace(cell.member, f))));
            }
        }

        /** Of a velocity's reduced unknowns. */
        public double[][] traces(double[] unknowns) {
            double[][] traces = Matrices.zeros(3, width);
            for (int p = 0; p < projection.length; p++) {
                traces[p / count][p % count] = Matrices.dot(unknowns, projection[p]);
            }
            for (int u = firstNodal; u < nodeOf.length; u++) {
                double value = u < firstDropped ? unknowns[u] : Matrices.dot(dropped[u - firstDropped], unknowns);
                for (int c = 0; c < 3; c++) {
                    traces[c][count + nodeOf[u]] += cosines[c][u] * value;
                }
            }
            return traces;
        }

        /** The transpose of {@link #traces}. */
        public double[] load(double[][] forces) {
            double[] load = new double[projection[0].length];
            for (int p = 0; p < projection.length; p++) {
                Matrices.addScaled(forces[p / count][p % count], projection[p], load);
            }
            for (int u = firstNodal; u < nodeOf.length; u++) {
                int node = count + nodeOf[u];
                double force = cosines[0][u] * forces[0][node]
                        + cosines[1][u] * forces[1][node]
                        + cosines[2][u] * forces[2][node];
                if (u < firstDropped) {
                    load[u] += force;
                } else {
                    Matrices.addScaled(force, dropped[u - firstDropped], load);
                }
            }
            return load;
        }

        /** The form's dependence on w, plus multiples of mass forms: the projections' by a rate, and that of the face at each place by its hold. */
        public Carrier carrier(double[][] w, double rate, IntToDoubleFunction hold) {
            return carrier(w, rate, hold, null);
        }

        /** The derivative of a carrier along a change of its w and its holds. */
        public Carrier change(Carrier of, double[][] along, IntToDoubleFunction hold) {
            return carrier(along, 0, hold, of);
        }

        private Carrier carrier(double[][] w, double rate, IntToDoubleFunction hold, @Nullable Carrier base) {
            double[][] inside = Matrices.zeros(count, count);
            double[] moments = new double[spatial.count(2 * degree - 1)];
            for (int axis = 0; axis < 3; axis++) {
                for (int q = 0; q < moments.length; q++) {
                    double sum = 0;
                    for (int m = 0; m < count; m++) {
                        sum += w[axis][m] * integrals[spatial.product(q, m)];
                    }
                    moments[q] = sum / (2 * spreads[axis]);
                }
                for (int u = 1; u < count; u++) {
                    for (int v = 0; v < count && spatial.exponent(u, axis) > 0; v++) {
                        double half = spatial.exponent(u, axis) * moments[spatial.product(spatial.lowered(u, axis), v)];
                        inside[v][u] += half;
                        inside[u][v] -= half;
                    }
                }
            }
            for (int i = 0; rate != 0 && i < count * count; i++) {
                inside[i / count][i % count] += rate * integrals[spatial.product(i / count, i % count)];
            }
            ConvectedFace.@Nullable Crossing[] crossings = new ConvectedFace.Crossing[faces.size()];
            for (int f = 0; f < crossings.length; f++) {
                crossings[f] = base == null
                        ? faces.get(f).crossing(w, hold.applyAsDouble(f))
                        : faces.get(f).change(base.crossings[f], w, hold.applyAsDouble(f));
            }
            return new Carrier(inside, crossings);
        }

        /** Adds the form's forces for a velocity, row by row of its traces. */
        public void addForces(Carrier carrier, double[][] u, double[][] forces) {
            for (int row = 0; row < u.length; row++) {
                for (int v = 0; v < count; v++) {
                    forces[row][v] += Matrices.dot(carrier.inside[v], u[row]);
                }
            }
            for (int f = 0; f < faces.size(); f++) {
                ConvectedFace.Crossing crossing = carrier.crossings[f];
                if (crossing != null) {
                    faces.get(f).addForces(crossing, u, forces);
                }
            }
        }

        /** The power that upwinding takes from a velocity that carries itself, at unit density. */
        public double loss(double[][] u) {
            return faces.stream().mapToDouble(face -> face.loss(u)).sum();
        }

        /** The flux out of the face at a place in the cell. */
        public double outflow(int place, double[][] w) {
            return faces.get(place).outflow(w);
        }

        /** The forces of the integral of {@code u . v} over the face at a place in the cell. */
        public double[][] faceMass(int place, double[][] u) {
            return faces.get(place).mass(u);
        }

        /** A multiple of the form's matrix on some velocities, by v and then u. */
        public double[][] matrix(Carrier carrier, double factor, double[][] velocities) {
            int size = velocities.length;
            double[][] units = Matrices.zeros(width, width);
            double[][] images = Matrices.zeros(width, width);
            Matrices.setIdentity(units);
            addForces(carrier, units, images);
            double[][] traces = Matrices.zeros(3 * width, size);
            for (int j = 0; j < size; j++) {
                double[][] own = traces(velocities[j]);
                for (int i = 0; i < traces.length; i++) {
                    traces[i][j] = own[i / width][i % width];
                }
            }
            double[][] forces = Matrices.zeros(3 * width, size);
            for (int first = 0; first < traces.length; first += width) {
                Product.transposed(
                                width,
                                size,
                                width,
                                factor,
                                Block.of(images),
                                new Block(traces, first, 0),
                                new Block(forces, first, 0))
                        .run();
            }
            double[][] matrix = Matrices.zeros(size, size);
            Product.transposed(size, size, traces.length, 1, Block.of(traces), Block.of(forces), Block.of(matrix))
                    .run();
            return matrix;
        }
    }
}
