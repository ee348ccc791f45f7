package org.vemstokes.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.FaceSpace;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A face in triangles, with a quadratic velocity on each. Both of its cells get the same, be they a period apart.
 *
 * @param corners by triangle, its three vertices
 * @param values by triangle, the velocity at those, and then at the middles of its sides 01, 12 and 20
 * @param speeds likewise, the normal velocity out of the face's owner, which has the face's flux
 * @param sense 1 if the corners run round the face's normal, and else -1
 */
public record FacePatch(int[][] corners, Vector3[][] values, double[][] speeds, int sense) {
    /** A moving wall whose flux is below this share of its speed times its area only slides. */
    private static final double SLIDING = 0.02;

    public static FacePatch of(DiscreteFlow flow, int face) {
        VirtualSpace space = flow.space();
        PolyMesh mesh = space.mesh;
        if (space.periodic.isImage(face)) {
            return of(flow, space.periodic.partner(face)).image(mesh, space.periodic.partner(face), face);
        }
        int size = mesh.faceSize(face);
        int[][] triangles = triangles(mesh, face);
        int[] nodes = space.faceNodes(face);
        Function<Vector3, Vector3> within =
                size == 3 ? point -> point : new FaceSpace(space, face).projectionOf(flow::nodeVelocity);
        Vector3[][] values = new Vector3[triangles.length][6];
        double[][] speeds = new double[triangles.length][6];
        // What the flux lacks goes to the diagonals, since an edge may lie on a wall.
        double[][] shares = new double[triangles.length][6];
        double[] areas = new double[triangles.length];
        for (int t = 0; t < triangles.length; t++) {
            Vector3[] points = Arrays.stream(triangles[t])
                    .mapToObj(i -> mesh.vertex(mesh.faceVertex(face, i)))
                    .toArray(Vector3[]::new);
            areas[t] =
                    points[1].minus(points[0]).cross(points[2].minus(points[0])).dot(mesh.faceNormal(face)) / 2;
            for (int i = 0; i < 3; i++) {
                boolean edge = triangles[t][(i + 1) % 3] == (triangles[t][i] + 1) % size;
                values[t][i] = flow.nodeVelocity(nodes[space.degree * triangles[t][i]]);
                values[t][3 + i] = edge
                        ? middle(flow, nodes, triangles[t][i], size)
                        : within.apply(points[i].plus(points[(i + 1) % 3]).times(0.5));
                shares[t][3 + i] = !edge || size == 3 ? 1 : 0;
            }
            Vector3[] own = values[t];
            Arrays.setAll(speeds[t], node -> own[node].dot(mesh.faceNormal(face)));
        }
        if (isWall(flow, face, values)) {
            Arrays.stream(speeds).forEach(own -> Arrays.fill(own, flow.faceFlux(face) / mesh.faceArea(face)));
        } else {
            double lack = (flow.faceFlux(face) - integral(areas, speeds)) / integral(areas, shares);
            IntStream.range(0, speeds.length).forEach(t -> Matrices.addScaled(lack, shares[t], speeds[t]));
        }
        Arrays.stream(triangles).forEach(corners -> Arrays.setAll(corners, i -> mesh.faceVertex(face, corners[i])));
        return new FacePatch(triangles, values, speeds, 1);
    }

    private static double integral(double[] areas, double[][] values) {
        return IntStream.range(0, areas.length)
                .mapToDouble(t -> areas[t] * (values[t][3] + values[t][4] + values[t][5]) / 3)
                .sum();
    }

    /** The facets of a curved wall are not quite tangent to the velocity at their corners. */
    private static boolean isWall(DiscreteFlow flow, int face, Vector3[][] values) {
        PolyMesh mesh = flow.space().mesh;
        if (mesh.faceNeighbour(face) >= 0) {
            return false;
        }
        Condition condition = flow.solution().boundary().data().condition(face);
        double speed = Arrays.stream(values)
                .flatMap(Arrays::stream)
                .mapToDouble(Vector3::norm)
                .max()
                .orElseThrow();
        return condition instanceof Condition.NoSlip
                || condition.kind() == Condition.Kind.NORMAL
                || (condition.kind() == Condition.Kind.ALL
                        && Math.abs(flow.faceFlux(face)) <= SLIDING * speed * mesh.faceArea(face));
    }

    /** The velocity is a polynomial along an edge, through its nodes. */
    private static Vector3 middle(DiscreteFlow flow, int[] nodes, int edge, int size) {
        int degree = flow.degree();
        double[] points = flow.space().lobatto.points();
        Vector3 sum = Vector3.ZERO;
        for (int j = 0; j <= degree; j++) {
            double weight = 1;
            for (int other = 0; other <= degree; other++) {
                weight *= other == j ? 1 : (0.5 - points[other]) / (points[j] - points[other]);
            }
            sum = sum.plus(flow.nodeVelocity(nodes[(degree * edge + j) % (degree * size)])
                    .times(weight));
        }
        return sum;
    }

    /** Clips the best ear, again and again. Corners count round the face. */
    private static int[][] triangles(PolyMesh mesh, int face) {
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, mesh.faceSize(face)).boxed().toList());
        int[][] triangles = new int[left.size() - 2][];
        for (int t = 0; t < triangles.length; t++) {
            int tip = 1;
            double best = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < left.size() && left.size() > 3; i++) {
                double quality = quality(mesh, face, left, i);
                tip = quality > best ? i : tip;
                best = Math.max(best, quality);
            }
            triangles[t] = ear(left, tip);
            left.remove(tip);
        }
        return triangles;
    }

    private static int[] ear(List<Integer> left, int tip) {
        return new int[] {
            left.get((tip + left.size() - 1) % left.size()), left.get(tip), left.get((tip + 1) % left.size())
        };
    }

    /** An ear's area over the squares of its sides, less 1 if another corner lies in it or on it. */
    private static double quality(PolyMesh mesh, int face, List<Integer> left, int tip) {
        int[] ear = ear(left, tip);
        IntFunction<Vector3> point = corner -> mesh.vertex(mesh.faceVertex(face, corner));
        IntFunction<Vector3> side = i -> point.apply(ear[(i + 1) % 3]).minus(point.apply(ear[i]));
        Vector3 normal = mesh.faceNormal(face);
        double area = side.apply(0).cross(side.apply(1)).dot(normal);
        boolean blocked = left.stream()
                .filter(corner -> corner != ear[0] && corner != ear[1] && corner != ear[2])
                .anyMatch(corner -> IntStream.range(0, 3)
                        .allMatch(i -> side.apply(i)
                                        .cross(point.apply(corner).minus(point.apply(ear[i])))
                                        .dot(normal)
                                > -1e-7 * area));
        return area
                        / IntStream.range(0, 3)
                                .mapToObj(side)
                                .mapToDouble(edge -> edge.dot(edge))
                                .sum()
                - (blocked ? 1 : 0);
    }

    private FacePatch image(PolyMesh mesh, int original, int face) {
        Vector3 shift = mesh.faceCentroid(face).minus(mesh.faceCentroid(original));
        IntUnaryOperator moved = vertex -> IntStream.range(0, mesh.faceSize(face))
                .mapToObj(i -> mesh.faceVertex(face, i))
                .min(Comparator.comparingDouble(other -> mesh.vertex(other)
                        .minus(mesh.vertex(vertex))
                        .minus(shift)
                        .norm()))
                .orElseThrow();
        return new FacePatch(
                Arrays.stream(corners)
                        .map(own -> Arrays.stream(own).map(moved).toArray())
                        .toArray(int[][]::new),
                values,
                Arrays.stream(speeds)
                        .map(own -> Arrays.stream(own).map(speed -> -speed).toArray())
                        .toArray(double[][]::new),
                -1);
    }
}
