package org.vemstokes.cli.experiments;

import org.vemstokes.Meshes;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.mesh.PolyMesh;

/** A generated mesh, such as {@code cube:8}. */
record MeshName(Family family, int size) {
    static MeshName parse(String text) {
        int colon = text.indexOf(':');
        return new MeshName(
                EnumNames.parse("a mesh family", Family.values(), colon < 0 ? text : text.substring(0, colon)),
                Integer.parseInt(text.substring(colon + 1)));
    }

    PolyMesh generate() {
        return switch (family) {
            case CUBE -> Meshes.cube(size);
            case OCTA -> Meshes.octa(size);
            case CVT -> Meshes.cvt(size);
            case GAP -> throw new IllegalStateException("a gap depends on its trial's aspect ratio");
        };
    }

    int cells() {
        return switch (family) {
            case CUBE -> size * size * size;
            case OCTA -> 9 * size * size * size;
            case CVT -> size;
            case GAP -> 4 * size;
        };
    }

    double roughUnknowns(int degree) {
        int perCell =
                switch (family) {
                    case CUBE, GAP -> 30;
                    case OCTA -> 36;
                    case CVT -> 78;
                };
        return cells() * (double) perCell * degree * degree / 4;
    }

    @Override
    public String toString() {
        return EnumNames.of(family) + ":" + size;
    }
}
