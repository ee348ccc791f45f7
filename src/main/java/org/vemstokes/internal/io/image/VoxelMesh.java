package org.vemstokes.internal.io.image;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Makes one hexahedron of each pore. Pores that meet only along an edge or at a corner share vertices and no face.
 * Fluid passes between cells through faces alone, so none leaks there.
 */
public final class VoxelMesh {
    /** The sides of the block, and then the wall. */
    public static final List<String> GROUPS = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax", "solid");

    private static final int SOLID = 6;
    private static final int[][] CORNERS = {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };
    private static final int[][] STEPS = {{-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 1}};
    private static final int[][] FACES = {
        {0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 3, 2, 1}, {4, 5, 6, 7}
    };

    private final Pores pores;
    private final MeshBuilder builder;
    /** The vertices below and above the current layer, by their place in the plane. */
    private Map<Long, Integer> below = new HashMap<>();

    private Map<Long, Integer> above = new HashMap<>();

    private VoxelMesh(Pores pores) {
        this.pores = pores;
        this.builder = pores.builder();
    }

    public static PolyMesh of(Pores pores) {
        return new VoxelMesh(pores).build();
    }

    private PolyMesh build() {
        VoxelBlock block = pores.block();
        for (int k = 0; k < block.size(2); k++) {
            for (int j = 0; j < block.size(1); j++) {
                for (int i = 0; i < block.size(0); i++) {
                    if (pores.isFluid(i, j, k)) {
                        addCube(i, j, k);
                    }
                }
            }
            below = above;
            above = new HashMap<>();
        }
        return builder.build();
    }

    private void addCube(int i, int j, int k) {
        int[] corners = new int[CORNERS.length];
        Arrays.setAll(corners, c -> vertex(i + CORNERS[c][0], j + CORNERS[c][1], k, CORNERS[c][2]));
        builder.addCell(CellShape.HEXAHEDRON, corners);
        for (int side = 0; side < STEPS.length; side++) {
            int[] step = STEPS[side];
            if (!pores.isFluid(i + step[0], j + step[1], k + step[2])) {
                int[] face = FACES[side];
                builder.addBoundaryFace(
                        GROUPS.get(pores.contains(i + step[0], j + step[1], k + step[2]) ? SOLID : side),
                        corners[face[0]],
                        corners[face[1]],
                        corners[face[2]],
                        corners[face[3]]);
            }
        }
    }

    private int vertex(int i, int j, int layer, int up) {
        return (up == 0 ? below : above).computeIfAbsent(i + (pores.block().size(0) + 1L) * j, unused -> {
            Vector3 point = pores.corner(i, j, layer + up);
            return builder.addVertex(point.x(), point.y(), point.z());
        });
    }
}
