package org.vemstokes.vem;

import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.ElementMatrices;
import org.vemstokes.internal.element.Stabiliser;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.Vector3;

/**
 * The element of one cell, for unit viscosity. A matrix has a column for each of the {@link #unknowns}, and each call
 * returns a new one. A polynomial field is written as the coefficients of the {@link #monomials} in its x component, then
 * in y, then in z. Not thread-safe.
 */
public final class VirtualElement {
    private final VirtualElementSpace owner;
    private final VirtualSpace space;
    private final int cell;
    private final ElementMatrices matrices;

    VirtualElement(VirtualElementSpace owner, VirtualSpace space, int cell) {
        this.owner = owner;
        this.space = space;
        this.cell = cell;
        this.matrices = new ElementMatrices(space, cell);
    }

    /** Returns the space that the element belongs to. */
    public VirtualElementSpace space() {
        return owner;
    }

    /** Returns the cell's number in the space's mesh. */
    public int cell() {
        return cell;
    }

    /** Returns the unknowns: the rotation moments, those on the boundary with their three components together, and the divergence moments. */
    public List<Unknown> unknowns() {
        List<Unknown> unknowns = new ArrayList<>();
        for (int i = 0; i < space.rotationMoments(); i++) {
            unknowns.add(new Unknown(Unknown.Kind.ROTATION_MOMENT, cell, i, -1));
        }
        for (int node : matrices.nodes()) {
            for (int c = 0; c < 3; c++) {
                unknowns.add(unknown(node, c));
            }
        }
        for (int i = 0; i < space.divergenceMoments(); i++) {
            unknowns.add(new Unknown(Unknown.Kind.DIVERGENCE_MOMENT, cell, i, -1));
        }
        return List.copyOf(unknowns);
    }

    private Unknown unknown(int node, int component) {
        int onEdges = node - space.mesh.vertexCount();
        int onFaces = node - space.meanNode(0);
        if (onEdges < 0) {
            return new Unknown(Unknown.Kind.VERTEX_VALUE, node, 0, component);
        }
        return onFaces < 0
                ? new Unknown(
                        Unknown.Kind.EDGE_VALUE, onEdges / (space.degree - 1), onEdges % (space.degree - 1), component)
                : new Unknown(
                        Unknown.Kind.FACE_MOMENT,
                        onFaces / space.nodesPerFace(),
                        onFaces % space.nodesPerFace(),
                        component);
    }

    /**
     * Returns the values at a point of the monomials up to degree k, by rising degree. Their variables run from the centroid
     * along the cell's principal axes, each divided by the cell's spread along it.
     */
    public Vector monomials(Vector3 point) {
        Arguments.require(point, "point");
        return new DenseVector(matrices.monomials(point), false);
    }

    /** Returns P, which gives the field of degree k with the velocity's mean and the nearest gradient. */
    public Matrix h1Projector() {
        return new DenseMatrix(matrices.h1Projection());
    }

    /** Returns the matrix that gives the nearest field of degree k. */
    public Matrix l2Projector() {
        return new DenseMatrix(matrices.l2Projection());
    }

    /** Returns the matrix that gives the L2 projection of the gradient on degree k-1: du/dx, du/dy, du/dz, dv/dx and so on, one after another. */
    public Matrix gradientProjector() {
        return new DenseMatrix(matrices.gradientProjection());
    }

    /** Returns D, which gives the unknowns of a field of degree k. It has a row for each unknown. */
    public Matrix interpolation() {
        return new DenseMatrix(
                Matrices.transpose(matrices.polynomialUnknowns(), unknowns().size()));
    }

    /** Returns K, the integral of the products of the projected strains. */
    public Matrix consistentPart() {
        return new DenseMatrix(matrices.consistentPart());
    }

    /**
     * Returns {@code 2 K + R^T S R}.
     *
     * @throws org.vemstokes.InvalidInputException unless S is a finite, symmetric matrix of the element's size
     */
    public Matrix stiffness(Stabilisation stabilisation) {
        Arguments.require(stabilisation, "stabilisation");
        double[][] form =
                Stabiliser.Given.checked(stabilisation.matrix(this), unknowns().size(), cell);
        return new DenseMatrix(matrices.stiffness(new Stabiliser.Given(unused -> form)));
    }

    /** Returns the integrals of the divergence against the monomials up to degree k-1. The first row is the net outflow. */
    public Matrix divergence() {
        return new DenseMatrix(matrices.divergence());
    }

    Matrix form(Stabiliser stabiliser) {
        return new DenseMatrix(matrices.form(stabiliser));
    }
}
