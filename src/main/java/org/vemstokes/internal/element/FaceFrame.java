package org.vemstokes.internal.element;

import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A face's centroid, normal and principal axes. Its polynomials are written in coordinates along those axes, each
 * divided by the face's spread along it, which keeps them well conditioned on slivers.
 *
 * @param centre the centroid's offset from the face's first vertex
 * @param spreads the root mean square of each coordinate
 */
public record FaceFrame(Vector3 centre, Vector3 normal, Vector3 major, Vector3 minor, double[] spreads) {

    /** A face is as good as round if its two spreads differ by less than this. */
    private static final double ROUND = 1e-11;

    static FaceFrame of(PolyMesh mesh, int face) {
        Vector3 normal = mesh.faceNormal(face);
        Vector3 anchor = Quadrature.faceAnchor(mesh, face);
        Vector3[] corners = new Vector3[mesh.faceSize(face)];
        Vector3 longest = Vector3.ZERO;
        for (int i = 0; i < corners.length; i++) {
            corners[i] = mesh.vertex(mesh.faceVertex(face, i)).minus(anchor);
            longest = corners[i].dot(corners[i]) > 1.001 * longest.dot(longest) ? corners[i] : longest;
        }
        Vector3 u = Frame.unit(longest.minus(normal.times(longest.dot(normal))));
        Vector3 v = normal.cross(u);
        double[] trial = moments(corners, Vector3.ZERO, u, v);
        Vector3 centre = u.times(trial[0]).plus(v.times(trial[1]));
        double skew = 2 * (trial[3] - trial[0] * trial[1]);
        double excess = trial[2] - trial[0] * trial[0] - trial[4] + trial[1] * trial[1];
        // Any axes suit a round face, and rounding must not choose them, or congruent faces would differ.
        boolean round = Math.abs(skew) + Math.abs(excess) < ROUND * trial[2];
        double angle = Math.atan2(Math.abs(skew) < ROUND * Math.abs(excess) ? 0 : skew, excess) / 2;
        Vector3 major = round
                ? Frame.unit(corners[1].minus(normal.times(corners[1].dot(normal))))
                : u.times(StrictMath.cos(angle)).plus(v.times(StrictMath.sin(angle)));
        Vector3 minor = normal.cross(major);
        double[] central = moments(corners, centre, major, minor);
        return new FaceFrame(centre, normal, major, minor, new double[] {Math.sqrt(central[2]), Math.sqrt(central[4])});
    }

    /** This frame with the major axis of a face that looks the other way. */
    FaceFrame facing(FaceFrame original) {
        Vector3 along = Frame.unit(original.major.minus(normal.times(original.major.dot(normal))));
        return new FaceFrame(centre, normal, along, normal.cross(along), original.spreads);
    }

    /** The means of x, y, xx, xy and yy. */
    private static double[] moments(Vector3[] corners, Vector3 origin, Vector3 u, Vector3 v) {
        double[] sums = new double[5];
        double area = 0;
        for (int i = 0; i < corners.length; i++) {
            Vector3 p = corners[i].minus(origin);
            Vector3 q = corners[(i + 1) % corners.length].minus(origin);
            double px = p.dot(u);
            double py = p.dot(v);
            double qx = q.dot(u);
            double qy = q.dot(v);
            double triangle = (px * qy - qx * py) / 2;
            area += triangle;
            sums[0] += triangle * (px + qx) / 3;
            sums[1] += triangle * (py + qy) / 3;
            sums[2] += triangle * (px * px + px * qx + qx * qx) / 6;
            sums[3] += triangle * (2 * px * py + px * qy + qx * py + 2 * qx * qy) / 12;
            sums[4] += triangle * (py * py + py * qy + qy * qy) / 6;
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= area;
        }
        return sums;
    }

    /** The face's own coordinates of a point, given as its offset from the first vertex. */
    double[] coordinates(Vector3 offset, double[] target) {
        Vector3 relative = offset.minus(centre);
        target[0] = relative.dot(major) / spreads[0];
        target[1] = relative.dot(minor) / spreads[1];
        return target;
    }

    /** The change of position with one of the face's coordinates. */
    Vector3 tangent(int axis) {
        return (axis == 0 ? major : minor).times(spreads[axis]);
    }
}
