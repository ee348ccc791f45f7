package org.vemstokes.internal.element;

import org.vemstokes.mesh.Vector3;

/** Three orthonormal directions, along which the components of a vector are counted. */
public record Frame(Vector3 first, Vector3 second, Vector3 third) {
    public static final Frame CARTESIAN = new Frame(Vector3.of(1, 0, 0), Vector3.of(0, 1, 0), Vector3.of(0, 0, 1));

    /** Completes one unit vector to a frame. */
    public static Frame around(Vector3 first) {
        Vector3 second = unit(first.cross(Math.abs(first.x()) < 0.6 ? CARTESIAN.first : CARTESIAN.second));
        return new Frame(first, second, first.cross(second));
    }

    public static Vector3 unit(Vector3 vector) {
        return vector.times(1 / vector.norm());
    }

    public Vector3 direction(int component) {
        return component == 0 ? first : component == 1 ? second : third;
    }

    public Vector3 toComponents(Vector3 vector) {
        return Vector3.of(first.dot(vector), second.dot(vector), third.dot(vector));
    }

    public Vector3 fromComponents(double a, double b, double c) {
        return first.times(a).plus(second.times(b)).plus(third.times(c));
    }
}
