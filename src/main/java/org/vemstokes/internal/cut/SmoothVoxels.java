package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelMesh;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.MeshSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The smooth wall of a segmented image. It cuts the grid of the voxels' centres, so pores connect exactly as their voxels do. */
public final class SmoothVoxels implements Wall {
    /** The weights of a Gaussian of 0.8 voxels. */
    private static final double[] GAUSSIAN = gaussian(0.8, 3);

    /** The level keeps this far from zero at a centre, and a cut this share of an edge from one. */
    private static final double LEAST_LEVEL = 0.05;

    private static final double APART = 0.02;

    /** Round a pore that is only one or two voxels wide, a cut keeps this far, or its throat would close. */
    private static final double ROUND_THROATS = 0.6;

    private static final int MOST_TRIANGULATED = 5;

    /** The image has no finer form, and its wall is the cut one. */
    private static final MeshSource SOURCE = new MeshSource() {
        @Override
        public double gap(Vector3 point, Vector3 normal, double reach) {
            return 0;
        }

        @Override
        public Optional<PolyMesh> finer(List<Vector3> places) {
            return Optional.empty();
        }
    };

    private final Pores pores;
    private final boolean periodic;
    private final Lattice lattice;

    /** By voxel: negative in the pores. */
    private final float[] levels;

    private SmoothVoxels(Pores pores, boolean periodic, Parallel parallel) {
        this.pores = pores;
        this.periodic = periodic;
        double[][] planes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double lower = pores.lowerCorner().get(axis);
            double step = pores.spacing().get(axis);
            planes[axis] = new double[size(axis) + 2];
            Arrays.setAll(planes[axis], i -> lower + Math.max(0, i - 0.5) * step);
            planes[axis][size(axis) + 1] = pores.upperCorner().get(axis);
        }
        this.lattice = new Lattice(planes);
        float[] signs = new float[(int) pores.block().count()];
        for (int voxel = 0; voxel < signs.length; voxel++) {
            signs[voxel] = pores.isFluid(voxel) ? -1 : 1;
        }
        // Smoothing alone would shrink whatever is curved, and twice the first less the second gives that back.
        float[] once = blurred(signs, parallel);
        this.levels = blurred(once, parallel);
        parallel.forEach(
                levels.length,
                1 << 14,
                voxel -> levels[voxel] =
                        signs[voxel] * (float) Math.max(LEAST_LEVEL, signs[voxel] * (2 * once[voxel] - levels[voxel])));
    }

    /** The mesh, with the groups of {@link VoxelMesh}. If the image is one period, opposite sides match. */
    public static PolyMesh mesh(Pores pores, boolean periodic) {
        Parallel parallel = Parallel.ambient();
        SmoothVoxels wall = new SmoothVoxels(pores, periodic, parallel);
        List<Cube> roots = new ArrayList<>();
        wall.lattice.forCubes(cube -> false, cube -> {
            if (IntStream.range(0, 8).mapToObj(cube::corner).anyMatch(wall::isFluid)) {
                roots.add(cube);
            }
        });
        MeshBuilder builder = pores.builder();
        new MergedCells(new CutFaces(new Octree(wall.lattice, roots, new boolean[3]), wall, parallel), false)
                .addTo(builder, group -> List.of(VoxelMesh.GROUPS.get(group)));
        return builder.fittedTo(SOURCE).build();
    }

    private static double[] gaussian(double width, int reach) {
        double[] weights = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> StrictMath.exp(-i * i / (2 * width * width)))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private int size(int axis) {
        return pores.block().size(axis);
    }

    /** Beyond its sides the image repeats, or else is mirrored. */
    private int folded(int axis, int place) {
        int mirrored = Math.floorMod(place, 2 * size(axis));
        return periodic ? mirrored % size(axis) : Math.min(mirrored, 2 * size(axis) - 1 - mirrored);
    }

    private float[] blurred(float[] values, Parallel parallel) {
        float[] last = values;
        for (int along = 0; along < 3; along++) {
            int axis = along;
            int stride = axis == 0 ? 1 : axis == 1 ? size(0) : size(0) * size(1);
            float[] from = last;
            float[] to = new float[from.length];
            parallel.forEach(to.length, 1 << 14, voxel -> {
                int place = voxel / stride % size(axis);
                double sum = 0;
                for (int i = 0; i < GAUSSIAN.length; i++) {
                    sum += GAUSSIAN[i] * from[voxel + (folded(axis, place + i - GAUSSIAN.length / 2) - place) * stride];
                }
                to[voxel] = (float) sum;
            });
            last = to;
        }
        return last;
    }

    private int voxel(int x, int y, int z) {
        return folded(0, x) + size(0) * (folded(1, y) + size(1) * folded(2, z));
    }

    private static Node place(Node node) {
        return new Node(node.x() / Lattice.UNIT - 1, node.y() / Lattice.UNIT - 1, node.z() / Lattice.UNIT - 1);
    }

    /** A node on a side of the box lies between two voxels, and is fluid if both are. */
    private double level(Node node) {
        double level = Double.NEGATIVE_INFINITY;
        Node place = place(node);
        for (int i = 0; i < 8; i++) {
            level = Math.max(
                    level,
                    levels[
                            voxel(
                                    beside(0, place.x(), i & 1),
                                    beside(1, place.y(), i >> 1 & 1),
                                    beside(2, place.z(), i >> 2))]);
        }
        return level;
    }

    private int beside(int axis, int place, int which) {
        return place < 0 || place == size(axis) ? -which + Math.max(0, place) : place;
    }

    @Override
    public boolean isFluid(Node node) {
        return level(node) < 0;
    }

    @Override
    public Corner crossing(Node inside, Node outside) {
        double share = level(inside) / (level(inside) - level(outside));
        double least = isNarrow(inside) ? ROUND_THROATS : APART;
        Vector3 from = lattice.point(inside);
        return new Corner(
                inside.between(outside),
                from.plus(lattice.point(outside).minus(from).times(Math.max(least, Math.min(1 - APART, share)))),
                0,
                Vector3.ZERO);
    }

    /** Whether no cross of seven pores covers a node's voxel. Opposite sides must agree, so both ask about the first. */
    private boolean isNarrow(Node node) {
        Node place = place(node);
        for (int axis = 0; axis < 3 && periodic; axis++) {
            place = place.get(axis) < 0 ? place.plus(axis, 1) : place;
        }
        Node centre = periodic ? place : new Node(folded(0, place.x()), folded(1, place.y()), folded(2, place.z()));
        return cross(centre)
                .noneMatch(other -> cross(other).allMatch(arm -> pores.isFluid(voxel(arm.x(), arm.y(), arm.z()))));
    }

    private static Stream<Node> cross(Node centre) {
        return IntStream.range(0, 7).mapToObj(i -> i == 6 ? centre : centre.plus(i / 2, 2 * (i % 2) - 1));
    }

    @Override
    public boolean joins(Node centre) {
        return false;
    }

    @Override
    public Optional<Vector3> crease(Corner from, Corner to, Square square) {
        return Optional.empty();
    }

    @Override
    public List<Facet> close(List<Corner> corners, Box cube) {
        Facet loop = new Facet(corners, 0);
        int count = corners.size();
        if (loop.isFlat() || count == 3) {
            return List.of(loop);
        }
        if (count > MOST_TRIANGULATED) {
            return loop.fan(loop.centroid());
        }
        int hub = IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(i -> IntStream.range(2, count - 1)
                        .mapToDouble(j -> loop.point(i + j).minus(loop.point(i)).norm())
                        .sum()))
                .orElseThrow();
        return IntStream.range(2, count)
                .mapToObj(j -> new Facet(
                        List.of(corners.get(hub), corners.get((hub + j - 1) % count), corners.get((hub + j) % count)),
                        0))
                .toList();
    }
}
