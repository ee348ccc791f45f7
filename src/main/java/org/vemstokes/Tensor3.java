package org.vemstokes;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.Vector3;

/**
 * A three-by-three matrix, by rows.
 *
 * @param x the first row; in a velocity gradient, the gradient of the x component
 * @param y the second row
 * @param z the third row
 */
public record Tensor3(Vector3 x, Vector3 y, Vector3 z) {
    /** Refuses a null. */
    public Tensor3 {
        Arguments.require(x, "x");
        Arguments.require(y, "y");
        Arguments.require(z, "z");
    }

    /** Returns the entry in a row and a column, each 0, 1 or 2. */
    public double get(int row, int column) {
        return Vector3.of(x.get(column), y.get(column), z.get(column)).get(row);
    }

    /** Returns the product with a vector. For a stress and a unit normal, that is the traction. */
    public Vector3 times(Vector3 vector) {
        return Vector3.of(x.dot(vector), y.dot(vector), z.dot(vector));
    }

    /** Returns the difference. */
    public Tensor3 minus(Tensor3 other) {
        return new Tensor3(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    /** Returns the sum of the products of corresponding entries. */
    public double contract(Tensor3 other) {
        return x.dot(other.x) + y.dot(other.y) + z.dot(other.z);
    }
}
