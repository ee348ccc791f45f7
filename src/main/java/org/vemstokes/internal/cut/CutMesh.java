package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.MeshSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A region and the cubes that it is cut from. */
public final class CutMesh implements MeshSource {
    private static final String WALL = "wall";

    /** What stays the same when a mesh is cut anew. {@code boxed} tells whether the lattice's sides bound the fluid. */
    private record Job(Region region, RegionWall wall, double size, boolean boxed, List<String> notices) {}

    private final Job job;
    private final Octree tree;

    private CutMesh(Job job, Octree tree) {
        this.job = job;
        this.tree = tree;
    }

    /**
     * Meshes a region.
     *
     * @param boxed whether the box cuts the region off; if not, it only holds it
     */
    public static PolyMesh of(Region region, Box box, boolean boxed, OptionalDouble cellSize, List<String> told) {
        Parallel parallel = Parallel.ambient();
        CellSize sizes = new CellSize(region, box, parallel);
        double size = cellSize.orElseGet(() -> sizes.choose(parallel));
        sizes.check(size);
        List<String> notices = new ArrayList<>(told);
        if (cellSize.isEmpty()) {
            notices.add("Chose the cell size " + size + " from the narrowest passage.");
        }
        Lattice lattice = Lattice.filling(boxed ? box : around(box, size), size);
        RegionWall wall = new RegionWall(region, lattice);
        List<Cube> candidates = new ArrayList<>();
        lattice.forCubes(cube -> region.isSolid(lattice.box(cube)), cube -> {
            candidates.add(cube);
            CellSize.checkCubes(candidates.size() / 8.0, size);
        });
        List<Cube> roots = Arrays.stream(
                        parallel.select(candidates.size(), 64, i -> hasFluid(region, wall, candidates.get(i))))
                .mapToObj(candidates::get)
                .toList();
        boolean[] periodic = new boolean[3];
        IntStream.range(0, 3).forEach(axis -> periodic[axis] = boxed && sidesAgree(lattice, wall, axis));
        return new CutMesh(new Job(region, wall, size, boxed, notices), new Octree(lattice, roots, periodic))
                .mesh(roots, parallel);
    }

    /** Whole cubes with the box in their middle. */
    private static Box around(Box box, double size) {
        IntToDoubleFunction half = axis -> (Math.floor(box.side(axis) / size + 0.1) + 1) * size / 2;
        Vector3 reach = Vector3.of(half.applyAsDouble(0), half.applyAsDouble(1), half.applyAsDouble(2));
        Vector3 centre = box.at(0.5, 0.5, 0.5);
        return new Box(centre.minus(reach), centre.plus(reach));
    }

    private static boolean hasFluid(Region region, RegionWall wall, Cube cube) {
        return IntStream.range(0, 8).mapToObj(cube::corner).anyMatch(wall::isFluid)
                || !region.samples(new Box(wall.probe(cube.corner()), wall.probe(cube.corner(7))))
                        .isEmpty();
    }

    private static boolean sidesAgree(Lattice lattice, Wall wall, int axis) {
        int one = (axis + 1) % 3;
        int other = (axis + 2) % 3;
        for (int u = 0; u <= lattice.end(one); u += Lattice.UNIT / 2) {
            for (int v = 0; v <= lattice.end(other); v += Lattice.UNIT / 2) {
                Node node = new Node(0, 0, 0).plus(one, u).plus(other, v);
                if (wall.isFluid(node) != wall.isFluid(node.plus(axis, lattice.end(axis)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** It halves what is needed among the cubes that are new, and so must be called before the tree is shared. */
    private PolyMesh mesh(Collection<Cube> fresh, Parallel parallel) {
        MeshBuilder builder = PolyMesh.builder();
        job.notices.forEach(builder::addNotice);
        new Detail(job.region, tree, job.wall)
                .resolve(fresh, () -> CellSize.checkCubes((double) tree.size(), job.size), parallel)
                .ifPresent(loss -> builder.addWarning(String.format(
                        Locale.ROOT,
                        "%s near %s is only %.2g %s, which the cells do not resolve. %s If that matters, give a cell size below %.2g.",
                        loss.isGap() ? "a gap" : "a wall",
                        Box.text(loss.place()),
                        loss.width(),
                        loss.isGap() ? "wide" : "thick",
                        loss.isGap() ? "It may be closed." : "Fluid may pass through it.",
                        15 * loss.width())));
        CutFaces faces = new CutFaces(tree, job.wall, parallel);
        for (int group = job.boxed ? 0 : CutFaces.SIDES.size();
                group < CutFaces.SIDES.size() + job.region.groups().size();
                group++) {
            names(group).forEach(builder::addBoundaryGroup);
        }
        Arguments.check(
                new MergedCells(faces, true).addTo(builder, this::names) > 0,
                "cells of size " + job.size
                        + " find no fluid: the shape is empty within its box, or far thinner than they are. The box and the cell size are in the shape's own units, before any scale");
        PolyMesh mesh = builder.fittedTo(this).build();
        if (job.boxed
                && job.region instanceof SurfaceRegion
                && job.region.groups().stream().allMatch(group -> mesh.boundaryFaces(group).length == 0)) {
            builder.addWarning(
                    "The surface lies outside the box, so it is no obstacle. The box is in the file's own units, before any scale.");
            return builder.build();
        }
        return mesh;
    }

    /** A file's only solid is often named after its exporter, so it is the wall as well. */
    private List<String> names(int group) {
        List<String> groups = job.region.groups();
        int own = group - CutFaces.SIDES.size();
        if (own < 0) {
            return List.of(CutFaces.SIDES.get(group));
        }
        boolean only = own == 0 && groups.stream().skip(1).allMatch(name -> name.matches("opening\\d+"));
        return only && !groups.get(0).equals(WALL) ? List.of(groups.get(0), WALL) : List.of(groups.get(own));
    }

    @Override
    public double gap(Vector3 point, Vector3 normal, double reach) {
        return job.region.gap(point, normal, reach);
    }

    @Override
    public Optional<PolyMesh> finer(List<Vector3> places) {
        Octree finer = tree.copy();
        Set<Cube> changed = new LinkedHashSet<>();
        places.forEach(place -> finer.split(tree.leafAt(place), changed::add));
        changed.removeIf(finer::isSplit);
        return changed.isEmpty()
                ? Optional.empty()
                : Optional.of(new CutMesh(job, finer).mesh(changed, Parallel.ambient()));
    }
}
