package org.vemstokes.internal.voxels;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** The pores of an image in cells, each a connected part of a block of 8, 4, 2 or 1 voxels a side. They keep the voxels' walls and paths. */
public final class Blocks {
    /** The cell array that names a voxel of each cell, and so outlives the dropping of other cells. */
    public static final String VOXEL = "voxel";

    static final int TILE = 8;
    static final int SOLID = -1;

    /** A cell with more voxel faces on walls than this costs more than its halves. */
    private static final int MOST_WALLS = 64;

    final Pores pores;
    final int[] sizes;

    /** Whether the faces on the image's sides stay those of single voxels, so that opposite sides match. */
    final boolean periodic;

    /** By voxel, the side of its block, or 0 if it is in no cell. */
    private final byte[] sides;

    private Blocks(Pores pores, boolean periodic, byte[] sides) {
        this.pores = pores;
        this.periodic = periodic;
        this.sizes = new int[] {
            pores.block().size(0), pores.block().size(1), pores.block().size(2)
        };
        this.sides = sides;
    }

    /** The largest blocks. */
    public static Blocks of(Pores pores, boolean periodic) {
        byte[] sides = new byte[(int) pores.block().count()];
        for (int voxel = 0; voxel < sides.length; voxel++) {
            sides[voxel] = (byte) (pores.isFluid(voxel) ? TILE : 0);
        }
        return new Blocks(pores, periodic, sides);
    }

    /** Only the cells that have these voxels, and of those the marked ones in halves. */
    public Blocks halved(double[] seeds, BitSet marked) {
        byte[] next = new byte[sides.length];
        Parallel.ambient().forEach(seeds.length, 256, cell -> {
            int side = sides[(int) seeds[cell]];
            for (int voxel : voxelsWith((int) seeds[cell])) {
                next[voxel] = (byte) (marked.get(cell) ? Math.max(1, side / 2) : side);
            }
        });
        return new Blocks(pores, periodic, next);
    }

    /** The voxels of the cell that has this one. */
    public int[] voxelsWith(int voxel) {
        return new Part(voxel).voxels;
    }

    /** Whether the cell with this voxel has others. */
    public boolean canHalve(int voxel) {
        return voxelsWith(voxel).length > 1;
    }

    /** It first halves the parts that are no simple polyhedra, and so must be called before these blocks are shared. */
    public PolyMesh mesh() {
        Parallel parallel = Parallel.ambient();
        int[] tiles = Arrays.stream(sizes).map(size -> (size + TILE - 1) / TILE).toArray();
        int[][] seeds = parallel.fill(
                new int[tiles[0] * tiles[1] * tiles[2]][],
                tile -> settle(
                        TILE * (tile % tiles[0]),
                        TILE * (tile / tiles[0] % tiles[1]),
                        TILE * (tile / tiles[0] / tiles[1])));
        int[] all = Arrays.stream(seeds).flatMapToInt(Arrays::stream).toArray();
        int[] cells = new int[sides.length];
        Arrays.fill(cells, SOLID);
        parallel.forEach(
                all.length, 256, cell -> Arrays.stream(voxelsWith(all[cell])).forEach(voxel -> cells[voxel] = cell));
        MeshBuilder builder = pores.builder();
        new BlockFaces(this, cells, parallel).addTo(builder, all.length);
        return builder.addCellArray(VOXEL, Arrays.stream(all).asDoubleStream().toArray())
                .build();
    }

    int voxel(int x, int y, int z) {
        return x + sizes[0] * (y + sizes[1] * z);
    }

    /** The first voxel of each cell in a tile. */
    private int[] settle(int x0, int y0, int z0) {
        IntList seeds = new IntList();
        IntIndex done = new IntIndex();
        for (int i = 0; i < TILE * TILE * TILE; i++) {
            int x = x0 + i % TILE;
            int y = y0 + i / TILE % TILE;
            int z = z0 + i / (TILE * TILE);
            while (x < sizes[0]
                    && y < sizes[1]
                    && z < sizes[2]
                    && sides[voxel(x, y, z)] > 0
                    && done.find(voxel(x, y, z)) < 0) {
                Part part = new Part(voxel(x, y, z));
                if (part.isSimple()) {
                    seeds.add(voxel(x, y, z));
                    Arrays.stream(part.voxels).forEach(done::add);
                } else {
                    Arrays.stream(part.voxels).forEach(voxel -> sides[voxel] = (byte) (part.side / 2));
                }
            }
        }
        return seeds.toArray();
    }

    /** The voxels of a block that are connected to one of them. Places count in the block and a layer round it. */
    private final class Part {
        final int side;
        final int[] voxels;

        private final int[] corner;
        private final int width;
        private final int[] strides;
        private final int[] places;
        private final boolean[] own;

        Part(int seed) {
            this.side = sides[seed];
            this.width = side + 2;
            this.strides = new int[] {1, width, width * width};
            int[] at = {seed % sizes[0], seed / sizes[0] % sizes[1], seed / sizes[0] / sizes[1]};
            this.corner = new int[] {at[0] & -side, at[1] & -side, at[2] & -side};
            this.own = new boolean[width * width * width];
            int first = at[0] - corner[0] + 1 + width * (at[1] - corner[1] + 1 + width * (at[2] - corner[2] + 1));
            this.places =
                    flood(first, own, place -> isInner(place) && voxelAt(place) >= 0 && sides[voxelAt(place)] == side);
            this.voxels = Arrays.stream(places).map(this::voxelAt).toArray();
        }

        private boolean isInner(int place) {
            int x = place % width;
            int y = place / width % width;
            int z = place / strides[2];
            return Math.min(x, Math.min(y, z)) > 0 && Math.max(x, Math.max(y, z)) <= side;
        }

        /** Negative beyond the image. */
        private int voxelAt(int place) {
            int x = corner[0] + place % width - 1;
            int y = corner[1] + place / width % width - 1;
            int z = corner[2] + place / strides[2] - 1;
            return pores.contains(x, y, z) ? voxel(x, y, z) : -1;
        }

        /** A step that leaves one side of the outer layer enters at another, which is all the same to that layer. */
        private int[] flood(int first, boolean[] reached, IntPredicate open) {
            IntList found = new IntList();
            found.add(first);
            reached[first] = true;
            for (int i = 0; i < found.size(); i++) {
                for (int step = 0; step < 6; step++) {
                    int next = found.get(i) + (2 * (step % 2) - 1) * strides[step / 2];
                    if (next >= 0 && next < reached.length && !reached[next] && open.test(next)) {
                        reached[next] = true;
                        found.add(next);
                    }
                }
            }
            return found.toArray();
        }

        /** With few walls, no edge where it touches itself, and no cavity. */
        boolean isSimple() {
            int walls = 0;
            for (int place : places) {
                for (int step = 0; step < 6; step++) {
                    int one = (2 * (step % 2) - 1) * strides[step / 2];
                    int other = strides[(step / 2 + 1) % 3];
                    if (own[place + one + other] && !own[place + one] && !own[place + other]) {
                        return false;
                    }
                    walls += !own[place + one] && voxelAt(place + one) >= 0 && !pores.isFluid(voxelAt(place + one))
                            ? 1
                            : 0;
                }
            }
            return side <= 2
                    || (walls <= MOST_WALLS
                            && flood(0, own.clone(), place -> true).length + places.length == own.length);
        }
    }
}
