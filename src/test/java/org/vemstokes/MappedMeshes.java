package org.vemstokes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Meshes that are images of the unit cube's lattice, with or without the middles of their edges. */
final class MappedMeshes {
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
    };
    private static final int[][] PRISMS = {{0, 1, 3, 4, 5, 7}, {0, 3, 2, 4, 7, 6}};
    private static final int[][] HEXAHEDRON = {{0, 1, 3, 2, 4, 5, 7, 6}};
    private static final List<String> SIDES = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");

    private final MeshBuilder builder = PolyMesh.builder();
    private final Map<List<Long>, Integer> vertices = new HashMap<>();
    private final CellShape shape;
    private final boolean secondOrder;

    private MappedMeshes(CellShape shape, boolean secondOrder) {
        this.shape = shape;
        this.secondOrder = secondOrder;
    }

    /** Its groups are named for the cube's sides. */
    static PolyMesh block(CellShape shape, boolean secondOrder, UnaryOperator<Vector3> map, int... counts) {
        return new MappedMeshes(shape, secondOrder)
                .add(map, SIDES, counts)
                .builder
                .build();
    }

    /** A quarter of the space between two cylinders about z, of length 1. Along x goes the radius, and along y the angle. */
    static PolyMesh annulus(CellShape shape, boolean secondOrder, double inner, double outer, int... counts) {
        return block(shape, secondOrder, ring(inner, outer), counts);
    }

    /** The same in hexahedra of first order, whose first layer is the region "coat". */
    static PolyMesh coatedAnnulus(double inner, double outer, int... counts) {
        MeshBuilder builder =
                new MappedMeshes(CellShape.HEXAHEDRON, false).add(ring(inner, outer), SIDES, counts).builder;
        IntStream.range(0, counts[1] * counts[2]).forEach(row -> builder.addToRegion("coat", row * counts[0]));
        return builder.build();
    }

    private static UnaryOperator<Vector3> ring(double inner, double outer) {
        return p -> Vector3.of(Math.cos(p.y() * Math.PI / 2), Math.sin(p.y() * Math.PI / 2), 0)
                .times(inner + (outer - inner) * p.x())
                .plus(Vector3.of(0, 0, p.z()));
    }

    /** A pipe of radius 0.5 and length 1 along z, as a square core and four blocks around it, whose layers end at these shares of the way out. */
    static PolyMesh pipe(CellShape shape, boolean secondOrder, int around, double... layers) {
        MappedMeshes mesh = new MappedMeshes(shape, secondOrder);
        int n = around / 4;
        mesh.add(
                p -> Vector3.of(0.4 * p.x() - 0.2, 0.4 * p.y() - 0.2, p.z()),
                List.of("", "", "", "", "inlet", "outlet"),
                n,
                n,
                2);
        for (int side = 0; side < 4; side++) {
            double turn = side * Math.PI / 2;
            // All blocks run along their sides as the core does, so that their tetrahedra match.
            double sign = side == 0 || side == 3 ? 1 : -1;
            mesh.add(
                    p -> {
                        int layer = Math.min((int) (p.x() * layers.length), layers.length - 1);
                        double from = layer == 0 ? 0 : layers[layer - 1];
                        double out = from + (p.x() * layers.length - layer) * (layers[layer] - from);
                        double along = sign * (p.y() - 0.5);
                        double x = (1 - out) * 0.2 + out * 0.5 * Math.cos(along * Math.PI / 2);
                        double y = (1 - out) * 0.4 * along + out * 0.5 * Math.sin(along * Math.PI / 2);
                        return Vector3.of(
                                x * Math.cos(turn) - y * Math.sin(turn),
                                x * Math.sin(turn) + y * Math.cos(turn),
                                p.z());
                    },
                    List.of("", "wall", "", "", "inlet", "outlet"),
                    layers.length,
                    n,
                    2);
        }
        return mesh.builder.build();
    }

    /** A duct of length 1 along z, whose section is a regular polygon of radius 1. It has a rhombus for every two sides. */
    static PolyMesh polygonalDuct(int sides, int cellsPerSide) {
        MappedMeshes mesh = new MappedMeshes(CellShape.HEXAHEDRON, false);
        for (int side = 0; side < sides; side += 2) {
            Vector3[] corners = new Vector3[3];
            for (int i = 0; i < 3; i++) {
                double angle = 2 * Math.PI * (side + i) / sides + 0.3;
                corners[i] = Vector3.of(Math.cos(angle), Math.sin(angle), 0);
            }
            mesh.add(
                    p -> corners[0]
                            .times(p.x() * (1 - p.y()))
                            .plus(corners[1].times(p.x() * p.y()))
                            .plus(corners[2].times((1 - p.x()) * p.y()))
                            .plus(Vector3.of(0, 0, p.z())),
                    List.of("", "wall", "", "wall", "inlet", "outlet"),
                    cellsPerSide,
                    cellsPerSide,
                    2);
        }
        return mesh.builder.build();
    }

    /** Hexahedra between spheres of radius 0.5 and 2, the groups "inner" and "outer". */
    static PolyMesh shell(boolean secondOrder, int around, int layers) {
        MappedMeshes mesh = new MappedMeshes(CellShape.HEXAHEDRON, secondOrder);
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            double sign = 2 * (side % 2) - 1;
            mesh.add(
                    p -> {
                        double[] v = {sign, Math.tan((p.y() - 0.5) * Math.PI / 2), Math.tan((p.z() - 0.5) * Math.PI / 2)
                        };
                        Vector3 ray = Vector3.of(v[axis], v[(axis + 1) % 3], v[(axis + 2) % 3]);
                        return ray.times(0.5 * Math.pow(4, p.x()) / ray.norm());
                    },
                    List.of("inner", "outer"),
                    layers,
                    around / 4,
                    around / 4);
        }
        return mesh.builder.build();
    }

    private MappedMeshes add(UnaryOperator<Vector3> map, List<String> groups, int... counts) {
        for (int box = 0; box < counts[0] * counts[1] * counts[2]; box++) {
            int[] at = {box % counts[0], box / counts[0] % counts[1], box / counts[0] / counts[1]};
            for (int[] corners :
                    shape == CellShape.TETRAHEDRON ? TETRAHEDRA : shape == CellShape.PRISM ? PRISMS : HEXAHEDRON) {
                Vector3[] places = new Vector3[corners.length];
                int[] numbers = new int[corners.length];
                for (int i = 0; i < corners.length; i++) {
                    places[i] = Vector3.of(
                            (at[0] + (corners[i] & 1)) / (double) counts[0],
                            (at[1] + (corners[i] >> 1 & 1)) / (double) counts[1],
                            (at[2] + (corners[i] >> 2)) / (double) counts[2]);
                    numbers[i] = vertex(map.apply(places[i]));
                    for (int j = 0; j < i && secondOrder; j++) {
                        builder.addEdgeMiddle(
                                numbers[j],
                                numbers[i],
                                vertex(map.apply(places[i].plus(places[j]).times(0.5))));
                    }
                }
                builder.addCell(shape, numbers);
                for (int side = 0; side < groups.size(); side++) {
                    int axis = side / 2;
                    int end = side % 2;
                    int[] face = IntStream.range(0, numbers.length)
                            .filter(i -> places[i].get(axis) == end)
                            .map(i -> numbers[i])
                            .toArray();
                    if (face.length >= 3 && !groups.get(side).isEmpty()) {
                        builder.addBoundaryFace(groups.get(side), face);
                    }
                }
            }
        }
        return this;
    }

    private int vertex(Vector3 point) {
        return vertices.computeIfAbsent(
                List.of(Math.round(point.x() * 1e9), Math.round(point.y() * 1e9), Math.round(point.z() * 1e9)),
                key -> builder.addVertex(point.x(), point.y(), point.z()));
    }
}
