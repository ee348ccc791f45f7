package org.vemstokes.internal.generate;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.generate.ConvexCell.Shape;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/**
 * The Voronoi mesh of seeds in the unit cube. Cells are cut one by one and then joined: a vertex is known by the four
 * seeds or walls that meet in it, never by its position, and the lowest of those seeds places it.
 */
final class Voronoi {
    /** How far seeds are shaken, in cell sizes. Lloyd sweeps may approach a lattice, whose vertices are degenerate. */
    private static final double SHAKE = 1e-3;

    private static final int ATTEMPTS = 8;

    private Voronoi() {}

    static PolyMesh centroidal(int cells, long seed) {
        Parallel parallel = Parallel.ambient();
        SplittableRandom random = new SplittableRandom(seed);
        return near(Lloyd.seeds(cells, random, parallel), random, parallel);
    }

    /** The mesh of seeds that are shaken until their cells conform, which nearly always takes one attempt. */
    static PolyMesh near(double[] seeds, SplittableRandom random, Parallel parallel) {
        int count = seeds.length / 3;
        double shake = SHAKE / StrictMath.cbrt(count);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double[] shaken = new double[seeds.length];
            for (int i = 0; i < seeds.length; i++) {
                shaken[i] = seeds[i] + shake * (2 * random.nextDouble() - 1);
            }
            Optional<PolyMesh> mesh = of(shaken, parallel);
            if (mesh.isPresent()) {
                return mesh.get();
            }
        }
        throw new IllegalStateException("The Voronoi cells of " + count + " seeds do not conform");
    }

    /** The mesh, or nothing if the seeds are so near a degenerate position that the cells disagree. */
    static Optional<PolyMesh> of(double[] seeds, Parallel parallel) {
        MeshBuilder builder = Generators.builderWithWalls();
        if (!join(cut(seeds, parallel), builder)) {
            return Optional.empty();
        }
        try {
            // A face that only one of its cells found would be on the boundary but on no wall.
            return Optional.of(builder.build())
                    .filter(mesh ->
                            mesh.notices().isEmpty() && mesh.boundaryGroups().equals(Generators.WALLS));
        } catch (InvalidInputException degenerate) {
            return Optional.empty();
        }
    }

    private static @Nullable Shape[] cut(double[] seeds, Parallel parallel) {
        SeedGrid grid = new SeedGrid(seeds);
        @Nullable Shape[] shapes = new Shape[seeds.length / 3];
        parallel.forRanges(shapes.length, 128, (from, to) -> {
            SeedGrid.Cutter cutter = grid.new Cutter();
            for (int seed = from; seed < to; seed++) {
                ConvexCell cell = cutter.cellOf(seed);
                shapes[seed] = cell.isSound() ? cell.shape() : null;
            }
        });
        return shapes;
    }

    private static boolean join(@Nullable Shape[] shapes, MeshBuilder builder) {
        int[][] generators = new int[shapes.length][];
        int[][] vertices = new int[shapes.length][];
        for (int seed = 0; seed < shapes.length; seed++) {
            Shape shape = shapes[seed];
            shapes[seed] = null;
            if (shape == null) {
                return false;
            }
            generators[seed] = shape.vertexGenerators();
            vertices[seed] = new int[generators[seed].length / 3];
            for (int v = 0; v < vertices[seed].length; v++) {
                int[] key = Arrays.copyOfRange(generators[seed], 3 * v, 3 * v + 3);
                int lowest = key[0] >= 0 ? 0 : key[1] >= 0 ? 1 : 2;
                int owner = key[lowest];
                if (owner < 0 || owner > seed) {
                    double[] xyz = shape.xyz();
                    vertices[seed][v] = builder.addVertex(xyz[3 * v], xyz[3 * v + 1], xyz[3 * v + 2]);
                } else {
                    key[lowest] = seed;
                    Arrays.sort(key);
                    int there = find(generators[owner], key);
                    if (there < 0) {
                        return false;
                    }
                    vertices[seed][v] = vertices[owner][there];
                }
            }
            addCell(shape, vertices[seed], builder);
        }
        return true;
    }

    private static int find(int[] triples, int[] key) {
        for (int i = 0; i < triples.length; i += 3) {
            if (triples[i] == key[0] && triples[i + 1] == key[1] && triples[i + 2] == key[2]) {
                return i / 3;
            }
        }
        return -1;
    }

    private static void addCell(Shape shape, int[] vertices, MeshBuilder builder) {
        int[][] faces = new int[shape.faces().count()][];
        for (int face = 0; face < faces.length; face++) {
            faces[face] = shape.faces().row(face);
            for (int i = 0; i < faces[face].length; i++) {
                faces[face][i] = vertices[faces[face][i]];
            }
            if (shape.faceGenerators()[face] < 0) {
                builder.addBoundaryFace(Generators.WALLS.get(~shape.faceGenerators()[face]), faces[face]);
            }
        }
        builder.addPolyhedron(faces);
    }
}
