package org.vemstokes.internal.geometry;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Finds the cell that holds a point, for cells of any shape. Thread-safe. */
public final class CellLocator {
    /** How far outside a cell a point still lies on it, relative to the cell. Faces are planar to less than this. */
    private static final double TOLERANCE = 1e-8;
    /** A direction that no likely face is parallel to. */
    private static final Vector3 RAY = Vector3.of(1, 0.3819660112501051, 0.2928932188134524);

    private final PolyMesh mesh;
    private final double[] tolerance;
    private final IntToDoubleFunction margins;
    private final BoxTree tree;

    public CellLocator(PolyMesh mesh) {
        this(mesh, face -> 0);
    }

    /** A point also lies on a cell if it is within a face's margin of that face. */
    public CellLocator(PolyMesh mesh, IntToDoubleFunction margins) {
        this.margins = margins;
        this.mesh = mesh;
        tolerance = new double[mesh.cellCount()];
        double[] boxes = new double[6 * mesh.cellCount()];
        Parallel parallel = Parallel.ambient();
        parallel.forRanges(mesh.cellCount(), 1024, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                enclose(cell, boxes);
            }
        });
        tree = new BoxTree(boxes, parallel);
    }

    /** The cell that holds the point, or -1 outside the mesh. A point on a face gets one of the cells there. */
    public int locate(Vector3 point) {
        return locate(point, cell -> true);
    }

    /** The same among some of the cells. */
    public int locate(Vector3 point, IntPredicate among) {
        double[] box = {point.x(), point.y(), point.z(), point.x(), point.y(), point.z()};
        int cell = tree.find(box, candidate -> among.test(candidate) && surrounds(candidate, point));
        return cell >= 0 ? cell : tree.find(box, candidate -> among.test(candidate) && touches(candidate, point));
    }

    private void enclose(int cell, double[] boxes) {
        int at = 6 * cell;
        double margin = 0;
        Arrays.fill(boxes, at, at + 3, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, at + 3, at + 6, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            margin = Math.max(margin, margins.applyAsDouble(face));
            for (int j = 0; j < mesh.faceSize(face); j++) {
                int vertex = mesh.faceVertex(face, j);
                for (int axis = 0; axis < 3; axis++) {
                    boxes[at + axis] = Math.min(boxes[at + axis], mesh.coordinate(vertex, axis));
                    boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], mesh.coordinate(vertex, axis));
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            double lower = boxes[at + axis];
            double upper = boxes[at + 3 + axis];
            double rounding = 16 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
            tolerance[cell] = Math.max(tolerance[cell], TOLERANCE * (upper - lower) + rounding);
        }
        for (int axis = 0; axis < 3; axis++) {
            boxes[at + axis] -= tolerance[cell] + margin;
            boxes[at + 3 + axis] += tolerance[cell] + margin;
        }
    }

    /**
     * Whether a ray from the point crosses the cell's surface an odd number of times. An edge is judged in the
     * same way from both its faces, so a ray that grazes it is counted consistently.
     */
    public boolean surrounds(int cell, Vector3 point) {
        boolean inside = false;
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            if (covers(face, point, RAY)) {
                inside ^= height(face, point) * mesh.faceNormal(face).dot(RAY) < 0;
            }
        }
        return inside;
    }

    private boolean touches(int cell, Vector3 point) {
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            double near = tolerance[cell] + margins.applyAsDouble(face);
            if (Math.abs(height(face, point)) <= near
                    && (covers(face, point, mesh.faceNormal(face)) || distanceToEdges(face, point) <= near)) {
                return true;
            }
        }
        return false;
    }

    private double height(int face, Vector3 point) {
        return point.minus(mesh.vertex(mesh.faceVertex(face, 0))).dot(mesh.faceNormal(face));
    }

    /** Whether the line through the point in this direction passes through the face. */
    private boolean covers(int face, Vector3 point, Vector3 direction) {
        int axis = steepestAxis(direction);
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double slopeU = direction.get(u) / direction.get(axis);
        double slopeV = direction.get(v) / direction.get(axis);
        boolean covers = false;
        for (int i = 0; i < mesh.faceSize(face); i++) {
            Vector3 a = mesh.vertex(mesh.edgeVertex(mesh.faceEdge(face, i), 0)).minus(point);
            Vector3 b = mesh.vertex(mesh.edgeVertex(mesh.faceEdge(face, i), 1)).minus(point);
            double av = a.get(v) - slopeV * a.get(axis);
            double bv = b.get(v) - slopeV * b.get(axis);
            if ((av > 0) != (bv > 0)) {
                double au = a.get(u) - slopeU * a.get(axis);
                double bu = b.get(u) - slopeU * b.get(axis);
                covers ^= au + av / (av - bv) * (bu - au) > 0;
            }
        }
        return covers;
    }

    private double distanceToEdges(int face, Vector3 point) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < mesh.faceSize(face); i++) {
            Vector3 start = mesh.vertex(mesh.edgeVertex(mesh.faceEdge(face, i), 0));
            Vector3 edge =
                    mesh.vertex(mesh.edgeVertex(mesh.faceEdge(face, i), 1)).minus(start);
            Vector3 offset = point.minus(start);
            double along = Math.max(0, Math.min(1, offset.dot(edge) / edge.dot(edge)));
            least = Math.min(least, offset.minus(edge.times(along)).norm());
        }
        return least;
    }

    private static int steepestAxis(Vector3 direction) {
        int axis = Math.abs(direction.x()) > Math.abs(direction.y()) ? 0 : 1;
        return Math.abs(direction.get(axis)) > Math.abs(direction.z()) ? axis : 2;
    }
}
