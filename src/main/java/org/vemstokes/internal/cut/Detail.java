package org.vemstokes.internal.cut;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** Halves the cubes in which a cut would lose a throat, a thin wall or a sharp edge. */
final class Detail {
    /** How often a cube may be halved for a sharp edge or corner, for a thin gap or wall, and for a narrow tube or fibre. */
    private static final int FOR_EDGES = 2;

    private static final int FOR_SHEETS = 4;
    private static final int FOR_TUBES = 6;

    /** A gap gets so many cubes across, and a wall one. */
    private static final double ACROSS = 2;

    /** Walls that face each other within 40 degrees are worth one halving. Only those within 14 get more, or every crevice would. */
    private static final double FACING = -0.75;

    private static final double PARALLEL = -0.97;

    /** Normals that are 72 degrees apart, or that far from opposite. */
    private static final double APART = 0.3;

    /** A sharp edge may lose a tip of this width, as a share of the largest cubes. */
    private static final double TIP = 0.15;

    /** A gap or a wall that the finest cubes would not hold. */
    record Loss(Vector3 place, double width, boolean isGap) {}

    private record Verdict(boolean splits, Optional<Loss> loss) {}

    private final Region region;
    private final Octree tree;
    private final RegionWall wall;
    private final Map<Cube, Loss> losses = new LinkedHashMap<>();

    Detail(Region region, Octree tree, RegionWall wall) {
        this.region = region;
        this.tree = tree;
        this.wall = wall;
    }

    /** Looks at some cubes, and then at what their halving changes. It returns the widest of what may be lost. */
    Optional<Loss> resolve(Collection<Cube> first, Runnable checkSize, Parallel parallel) {
        Set<Cube> seen = new HashSet<>();
        for (List<Cube> cubes = List.copyOf(first); !cubes.isEmpty(); ) {
            List<Cube> now = cubes;
            Verdict[] verdicts = new Verdict[now.size()];
            parallel.forEach(now.size(), 64, i -> verdicts[i] = judge(now.get(i), !seen.contains(now.get(i))));
            seen.addAll(now);
            Set<Cube> changed = new LinkedHashSet<>();
            for (int i = 0; i < verdicts.length; i++) {
                Cube cube = now.get(i);
                verdicts[i].loss.ifPresent(loss -> losses.put(cube, loss));
                if (verdicts[i].splits) {
                    tree.split(cube, changed::add);
                    checkSize.run();
                }
            }
            cubes = changed.stream().filter(cube -> !tree.isSplit(cube)).toList();
        }
        return losses.entrySet().stream()
                .filter(entry -> !tree.isSplit(entry.getKey()))
                .map(Map.Entry::getValue)
                .max(Comparator.comparingDouble(Loss::width));
    }

    private Verdict judge(Cube cube, boolean isNew) {
        if (hasStrayMiddle(cube)) {
            return new Verdict(true, Optional.empty());
        }
        Box box = new Box(wall.probe(cube.corner()), wall.probe(cube.corner(7)));
        List<Region.Crossing> samples = isNew ? region.samples(box) : List.of();
        List<Vector3> normals =
                samples.stream().map(sample -> sample.normal().get()).toList();
        int depth = Integer.numberOfTrailingZeros(Lattice.UNIT / cube.size());
        boolean bent =
                normals.stream().anyMatch(one -> normals.stream().anyMatch(other -> one.dot(other) < RegionWall.SHARP));
        if (bent
                && (depth < depthForCorner(normals)
                        || (depth < FOR_EDGES && losesATip(cube, TIP * box.longestSide() * (1 << depth))))) {
            return new Verdict(true, Optional.empty());
        }
        Optional<Loss> loss = Optional.empty();
        for (int i = 0; i < 2 * samples.size(); i++) {
            Verdict verdict =
                    across(samples.get(i / 2).point(), normals.get(i / 2), i % 2 == 0, box.longestSide(), depth);
            if (verdict.splits) {
                return verdict;
            }
            loss = loss.or(verdict::loss);
        }
        return new Verdict(false, loss);
    }

    private Verdict across(Vector3 point, Vector3 normal, boolean isGap, double size, int depth) {
        Region.Crossing other = region.opposite(point, normal, isGap ? -1 : 1, 0.97 * (isGap ? ACROSS : 1) * size)
                .filter(found -> tree.lattice.box(tree.lattice.whole()).contains(found.point()))
                .orElse(null);
        double cosine = other == null ? 1 : other.normal().get().dot(normal);
        if (other == null || cosine > (depth == 0 ? FACING : PARALLEL)) {
            return new Verdict(false, Optional.empty());
        }
        double width = other.point().minus(point).norm();
        boolean hopeless = width < Math.scalb(size, depth - FOR_SHEETS);
        return new Verdict(
                depth == 0 || (depth < FOR_SHEETS && !hopeless),
                hopeless && width < size ? Optional.of(new Loss(point, width, isGap)) : Optional.empty());
    }

    /** An edge whose middle alone is fluid, or solid, would give a square a part with no area. */
    private boolean hasStrayMiddle(Cube cube) {
        return IntStream.range(0, 12).anyMatch(edge -> {
            Node start = cube.start(edge);
            Node end = start.plus(edge / 4, cube.size());
            return tree.isDivided(start, edge / 4, cube.size())
                    && wall.isFluid(start) == wall.isFluid(end)
                    && wall.isFluid(start) != wall.isFluid(start.between(end));
        });
    }

    /** Three walls that face different ways are a corner. If two of them turn their backs on each other, they enclose something. */
    private static int depthForCorner(List<Vector3> normals) {
        int depth = 0;
        for (int i = 0; i < normals.size(); i++) {
            for (int j = 0; j < i; j++) {
                double cosine = normals.get(i).dot(normals.get(j));
                for (int k = 0; k < normals.size() && cosine < APART; k++) {
                    if (Math.max(
                                    normals.get(k).dot(normals.get(i)),
                                    normals.get(k).dot(normals.get(j)))
                            < APART) {
                        depth = Math.max(depth, cosine < -APART ? FOR_TUBES : FOR_EDGES);
                    }
                }
            }
        }
        return depth;
    }

    /** Whether a sharp edge reaches across an edge of the cube, and so between its nodes. */
    private boolean losesATip(Cube cube, double widest) {
        return IntStream.range(0, 12).anyMatch(edge -> {
            Node start = cube.start(edge);
            List<Region.Crossing> found =
                    region.crossings(wall.probe(start), wall.probe(start.plus(edge / 4, cube.size())));
            return IntStream.range(1, found.size()).anyMatch(i -> {
                double cosine = found.get(i)
                        .normal()
                        .get()
                        .dot(found.get(i - 1).normal().get());
                return cosine < -FACING
                        && cosine > FACING
                        && found.get(i).point().minus(found.get(i - 1).point()).norm() > widest;
            });
        });
    }
}
