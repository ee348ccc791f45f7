package org.vemstokes;

import java.util.function.UnaryOperator;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Hexahedra that fill the image of the unit cube, with the cube's groups {@code xmin} to {@code zmax}. */
final class MappedBlock {
    private MappedBlock() {}

    static PolyMesh of(int nx, int ny, int nz, UnaryOperator<Vector3> map) {
        int[] counts = {nx, ny, nz};
        int[] strides = {1, nx + 1, (nx + 1) * (ny + 1)};
        MeshBuilder builder = PolyMesh.builder();
        for (int v = 0; v < strides[2] * (nz + 1); v++) {
            int j = v / strides[1] % (ny + 1);
            int k = v / strides[2];
            Vector3 point = map.apply(Vector3.of((double) (v % strides[1]) / nx, (double) j / ny, (double) k / nz));
            builder.addVertex(point.x(), point.y(), point.z());
        }
        for (int cell = 0; cell < nx * ny * nz; cell++) {
            int[] at = {cell % nx, cell / nx % ny, cell / nx / ny};
            int v = at[0] + at[1] * strides[1] + at[2] * strides[2];
            int y = strides[1];
            int z = strides[2];
            builder.addCell(
                    CellShape.HEXAHEDRON, v, v + 1, v + 1 + y, v + y, v + z, v + 1 + z, v + 1 + y + z, v + y + z);
            for (int side = 0; side < 6; side++) {
                int axis = side / 2;
                if (at[axis] == side % 2 * (counts[axis] - 1)) {
                    int corner = v + side % 2 * strides[axis];
                    int a = strides[(axis + 1) % 3];
                    int b = strides[(axis + 2) % 3];
                    builder.addBoundaryFace(
                            "xyz".charAt(axis) + (side % 2 == 0 ? "min" : "max"),
                            corner,
                            corner + a,
                            corner + a + b,
                            corner + b);
                }
            }
        }
        return builder.build();
    }
}
