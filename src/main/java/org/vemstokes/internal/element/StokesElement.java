package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.element.CellKernel.Energy;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/** The stiffness matrix and load of one cell in the full scheme, over its {@link CellUnknowns}. It belongs to one task. */
public final class StokesElement {
    final CellSpace local;
    private final Stabiliser stabiliser;
    private final TraceForm trace;
    private final FaceReduction reduction;
    private @Nullable ViscousForm varying;
    private double[][] strain = Tables.EMPTY;
    private double[][] coupling = Tables.EMPTY;
    private double[][] components = Tables.EMPTY;
    private double[][] expanded = Tables.EMPTY;

    /** Sizes its storage for about this many cells. */
    public StokesElement(VirtualSpace space, Stabiliser stabiliser, Reach reach, int cells) {
        this.local = new CellSpace(space, reach, cells);
        this.stabiliser = stabiliser;
        this.trace = new TraceForm(local);
        this.reduction = new FaceReduction(local);
    }

    /** Computes the projections of a cell, with each node's unknowns along its frame. */
    public StokesElement moveTo(int cell, IntFunction<Frame> frames) {
        return moveTo(cell, frames, Serendipity.none(local.space));
    }

    public StokesElement moveTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        local.moveTo(cell, frames, faces);
        reduction.moveOn(faces);
        return this;
    }

    void shiftTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        local.shiftTo(cell, frames, faces);
        reduction.moveOn(faces);
    }

    /** The way from this element's matrices and loads to those without the dropped face moments. */
    public FaceReduction reduction() {
        return reduction;
    }

    public int size() {
        return local.size();
    }

    /** The pressure's coefficient of an orthonormal polynomial, per unit force on that divergence moment. */
    public double pressurePerForce() {
        return local.integrals.frame.thickness() / local.integrals.frame.volume();
    }

    /** Adds {@code 2 mu E^T E + mu R^T S R} to an upper triangle: E is the projected strain, and R what the H1 projection misses. */
    public void addStiffness(double viscosity, double[][] matrix) {
        if (stabiliser instanceof Stabiliser.Trace) {
            addWithTrace(viscosity, matrix);
        } else {
            addWithForm(viscosity, matrix);
        }
    }

    /**
     * Writes the stiffness under a law into a zero upper triangle; see {@link ViscousForm}.
     *
     * @param velocity the reduced unknowns to linearise at, or null for the fluid at rest
     */
    public Tangent writeStiffness(
            ViscosityLaw law, double @Nullable [] velocity, @Nullable Tangent earlier, double[][] matrix) {
        if (varying == null) {
            varying = new ViscousForm(this);
        }
        return varying.write(law, velocity == null ? null : reduction.expand(velocity), earlier, matrix);
    }

    /** Adds a multiple of the {@link MassForm} to an upper triangle. */
    public void addMass(double coefficient, double[][] matrix) {
        MassForm.add(local, coefficient, matrix);
    }

    /** The {@link MassForm} over the reduced unknowns, for products with velocities that have no divergence. */
    public SymmetricMatrix reducedMass() {
        double[][] matrix = new double[size()][size()];
        addMass(1, matrix);
        reduction.reduce(matrix);
        return SymmetricMatrix.ofUpper(Block.of(matrix), reduction.size());
    }

    /** As {@link #energy}, for the {@link MassForm}. */
    public Energy massEnergy(IntFunction<Vector3> nodeVelocity, double[] rotationMoments) {
        return MassForm.energy(local, local.unknowns.values(local.integrals.nodes, nodeVelocity, rotationMoments));
    }

    /** Each component has the same form T on its nodes and low moments. Only the moments, which are few, mix components. */
    private void addWithTrace(double viscosity, double[][] matrix) {
        double[][] form = trace.onMissedPart();
        int first = local.scalar.firstMoment;
        int low = form.length - first;
        double[][] moments = new double[3 * low][];
        coupling = Tables.zeroed(coupling, 3 * low, size());
        for (int m = 0; m < low; m++) {
            Kernels.ACTIVE.scale(low, 0.5, form[first + m], first);
            for (int c = 0; c < 3; c++) {
                local.lift(c, 0.5, form[first + m], coupling[3 * m + c]);
                moments[3 * m + c] = local.lowMoments[c][m];
            }
        }
        addLowRank(viscosity, strain(), moments, coupling, matrix);
        CellUnknowns unknowns = local.unknowns;
        expanded = Tables.zeroed(expanded, 3, size());
        for (int node = 0; node < first; node++) {
            Tables.clear(expanded);
            for (int axis = 0; axis < 3; axis++) {
                unknowns.addAlong(axis, viscosity, form[node], expanded[axis]);
            }
            for (int c = 0; c < 3; c++) {
                int u = unknowns.columnOf[3 * node + c];
                for (int axis = 0; axis < 3; axis++) {
                    Kernels.ACTIVE.addScaled(
                            unknowns.firstDivergence - u, unknowns.cosines[axis][u], expanded[axis], u, matrix[u], u);
                }
            }
        }
    }

    /** With {@code R = I - D P} and {@code Y = D^T S D P / 2 - D^T S}, the second term is {@code S + Y^T P + P^T Y}. */
    private void addWithForm(double viscosity, double[][] matrix) {
        double[][] rows = strain();
        double[][] form = form(rows);
        double[][] polynomials = local.polynomialUnknowns();
        double[][] projection = local.h1Projection();
        double[][] half = new double[polynomials.length][size()];
        Tables.addProduct(-0.5, polynomials, form, half);
        Tables.addProduct(-0.5, Product.of(half, Matrices.transpose(polynomials, size())), projection, half);
        addLowRank(viscosity, rows, projection, half, matrix);
        for (int i = 0; i < form.length; i++) {
            Kernels.ACTIVE.addScaled(form.length - i, viscosity, form[i], i, matrix[i], i);
        }
    }

    /** Adds {@code 2 mu (E^T E + X^T Y + Y^T X)} as one product. */
    private void addLowRank(double viscosity, double[][] e, double[][] x, double[][] y, double[][] matrix) {
        double[][] left = Arrays.copyOf(e, e.length + 2 * x.length);
        double[][] right = left.clone();
        for (int i = 0, r = e.length; i < x.length; i++, r += 2) {
            left[r] = x[i];
            right[r] = y[i];
            left[r + 1] = y[i];
            right[r + 1] = x[i];
        }
        Product.symmetric(size(), left.length, 2 * viscosity, Block.of(left), Block.of(right), Block.of(matrix))
                .run();
    }

    /** The stabilisation's matrix S. */
    double[][] form(double[][] strainRows) {
        if (stabiliser instanceof Stabiliser.Given given) {
            return local.unknowns.fromCartesian(Matrices.transpose(
                    local.unknowns.fromCartesian(given.matrix().apply(local.integrals.cell)), size()));
        }
        if (stabiliser instanceof Stabiliser.Diagonal) {
            return DiagonalRecipe.matrix(local, strainRows);
        }
        CellUnknowns unknowns = local.unknowns;
        double[][] scalar = trace.matrix();
        double[][] form = new double[size()][size()];
        for (int u = unknowns.firstNodal; u < unknowns.firstDivergence; u++) {
            for (int axis = 0; axis < 3; axis++) {
                unknowns.addAlong(axis, unknowns.cosines[axis][u], scalar[unknowns.nodeOf[u]], form[u]);
            }
        }
        return form;
    }

    /** Rows whose squares sum to the integral of the projected strain's square. They hold until the next call. */
    double[][] strain() {
        double[][][] gradient = local.scalar.gradient;
        double root = Math.sqrt(local.integrals.frame.volume());
        strain = Tables.zeroed(strain, 6 * gradient[0].length, size());
        for (int q = 0, next = 0; q < gradient[0].length; q++) {
            for (int c = 0; c < 3; c++) {
                int d = (c + 1) % 3;
                local.lift(c, root, gradient[c][q], strain[next++]);
                local.lift(c, root * Math.sqrt(0.5), gradient[d][q], strain[next]);
                local.lift(d, root * Math.sqrt(0.5), gradient[c][q], strain[next++]);
            }
        }
        return strain;
    }

    /** The energy of a velocity without divergence, from its nodes and its rotation moments. */
    public Energy energy(IntFunction<Vector3> nodeVelocity, double[] rotationMoments) {
        double[] velocity = local.unknowns.values(local.integrals.nodes, nodeVelocity, rotationMoments);
        components = Tables.zeroed(components, 3, local.scalar.width());
        for (int c = 0; c < 3; c++) {
            local.component(c, velocity, components[c]);
        }
        double[][][] gradient = local.scalar.gradient;
        double squares = 0;
        for (int q = 0; q < gradient[0].length; q++) {
            for (int c = 0; c < 3; c++) {
                int d = (c + 1) % 3;
                double stretch = Matrices.dot(gradient[c][q], components[c]);
                double shear =
                        Matrices.dot(gradient[d][q], components[c]) + Matrices.dot(gradient[c][q], components[d]);
                squares += 2 * stretch * stretch + shear * shear;
            }
        }
        double stabilised;
        if (stabiliser instanceof Stabiliser.Trace) {
            stabilised = trace.energy(components);
        } else {
            double[][] polynomials = local.polynomialUnknowns();
            double[] coefficients = Matrices.times(local.h1Projection(), velocity);
            for (int p = 0; p < polynomials.length; p++) {
                Matrices.addScaled(-coefficients[p], polynomials[p], velocity);
            }
            stabilised = Matrices.dot(velocity, Matrices.times(form(strain()), velocity));
        }
        return new Energy(squares * local.integrals.frame.volume(), Math.max(0, stabilised));
    }

    /** The integrals of the basis functions against the force's L2 projection on P_k. It needs {@link Reach#VELOCITY}. */
    public double[] load(VectorField force) {
        double[] load = new double[size()];
        local.addMeanAgainst(integralsOfProjection(force), load);
        return load;
    }

    /** The same, with a uniform part of the force left out of all but the divergence moments. */
    public double[] load(VectorField force, Vector3 uniform) {
        if (uniform.norm() == 0) {
            return load(force);
        }
        double[] load = load((x, y, z) -> force.at(x, y, z).minus(uniform));
        double[][] integrals = Matrices.zeros(3, local.polynomialCount());
        Vector3 total = local.integrals.frame.axes().toComponents(uniform).times(local.integrals.frame.volume());
        for (int axis = 0; axis < 3; axis++) {
            integrals[axis][0] = total.get(axis);
        }
        double[] ofUniform = new double[size()];
        local.addMeanAgainst(integrals, ofUniform);
        for (int i = local.unknowns.firstDivergence; i < load.length; i++) {
            load[i] += ofUniform[i];
        }
        return load;
    }

    /** The reduced unknowns of a field's L2 projection on P_k. It needs {@link Reach#VELOCITY}. */
    public double[] reducedProjection(VectorField field) {
        double[][] coefficients = integralsOfProjection(field);
        double[][] polynomials = local.polynomialUnknowns();
        int count = local.polynomialCount();
        double[] values = new double[size()];
        for (int p = 0; p < polynomials.length; p++) {
            Matrices.addScaled(
                    coefficients[p / count][p % count] / local.integrals.frame.volume(), polynomials[p], values);
        }
        return reduction.restrict(values);
    }

    /** By component and monomial: the coefficients of a field's L2 projection, times the volume. */
    private double[][] integralsOfProjection(VectorField force) {
        VirtualSpace space = local.space;
        CellFrame frame = local.integrals.frame;
        Vector3 anchor = frame.anchor();
        int count = local.polynomialCount();
        double[][] sums = new double[count][3];
        double[] values = new double[count];
        double[] point = new double[3];
        space.loadRule.onCell(space.mesh, local.integrals.cell, (dx, dy, dz, weight) -> {
            Vector3 value = frame.axes()
                    .toComponents(force.at(anchor.x() + dx, anchor.y() + dy, anchor.z() + dz))
                    .times(weight);
            space.spatial.evaluate(frame.coordinates(Vector3.of(dx, dy, dz), point), values);
            for (int m = 0; m < count; m++) {
                sums[m][0] += values[m] * value.x();
                sums[m][1] += values[m] * value.y();
                sums[m][2] += values[m] * value.z();
            }
        });
        Triangular.solveBoth(local.massFactor(), sums);
        return Matrices.transpose(sums, 3);
    }
}
