package org.vemstokes.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;
import org.vemstokes.mesh.Vector3;

/** Finds the triangles near a box or a segment. A long triangle is listed in pieces, whose boxes are far smaller than its own. */
public final class TriangleTree {
    /** No piece is shorter than this share of the whole. */
    private static final double SHORTEST = 1.0 / 64;

    /** Pieces may be added up to about this number, and twice the triangles'. */
    private static final int SPARE_PIECES = 50_000;

    private final List<Triangle> triangles;
    private final IntList triangleOfPiece = new IntList();
    private final BoxTree tree;

    public TriangleTree(List<Triangle> triangles, Box bounds, Parallel parallel) {
        this.triangles = triangles;
        double length = triangles.stream().mapToDouble(Triangle::longestEdge).sum();
        double longest = Math.max(SHORTEST * bounds.longestSide(), length / (2.0 * triangles.size() + SPARE_PIECES));
        double rounding = 1e-12 * bounds.magnitude();
        DoubleStream.Builder boxes = DoubleStream.builder();
        for (int triangle = 0; triangle < triangles.size(); triangle++) {
            add(
                    triangle,
                    triangles.get(triangle).corners(),
                    longest,
                    box -> Arrays.stream(box.grown(rounding).ends()).forEach(boxes));
        }
        this.tree = new BoxTree(boxes.build().toArray(), parallel);
    }

    private void add(int triangle, List<Vector3> piece, double longest, Consumer<Box> boxes) {
        Box box = Box.around(piece);
        if (box.longestSide() <= longest) {
            triangleOfPiece.add(triangle);
            boxes.accept(box);
            return;
        }
        int axis = box.longestAxis();
        double middle = box.lower().get(axis) + box.side(axis) / 2;
        Box wide = box.grown(longest);
        add(triangle, new Box(wide.lower(), Box.moved(wide.upper(), axis, middle)).clip(piece), longest, boxes);
        add(triangle, new Box(Box.moved(wide.lower(), axis, middle), wide.upper()).clip(piece), longest, boxes);
    }

    /** Each once, and perhaps a few more. */
    public int[] near(Box box) {
        IntIndex found = new IntIndex();
        tree.forEach(box.ends(), piece -> found.add(triangleOfPiece.get(piece)));
        return found.keys();
    }

    /** Likewise. */
    public int[] along(Vector3 from, Vector3 to) {
        IntIndex found = new IntIndex();
        tree.forEachAlong(new Box(from, to).ends(), piece -> found.add(triangleOfPiece.get(piece)));
        return found.keys();
    }

    public boolean meets(Box box) {
        return tree.find(
                        box.ends(),
                        piece -> !box.clip(triangles
                                        .get(triangleOfPiece.get(piece))
                                        .corners())
                                .isEmpty())
                >= 0;
    }

    /** A place where an edge passes through a triangle. The caps' edges are left out, since they graze their rims. */
    Optional<Vector3> crossing(int firstCap, double tolerance, Parallel parallel) {
        int[] pieces = parallel.select(
                triangleOfPiece.size(),
                1024,
                piece -> triangles.get(triangleOfPiece.get(piece)).group() < firstCap
                        && crossing(piece, tolerance).isPresent());
        return pieces.length == 0 ? Optional.empty() : crossing(pieces[0], tolerance);
    }

    private Optional<Vector3> crossing(int piece, double tolerance) {
        Triangle own = triangles.get(triangleOfPiece.get(piece));
        IntFunction<Optional<Vector3>> through =
                other -> own.piercing(triangles.get(triangleOfPiece.get(other)), tolerance);
        int other =
                tree.find(tree.box(piece), candidate -> through.apply(candidate).isPresent());
        return other < 0 ? Optional.empty() : through.apply(other);
    }
}
