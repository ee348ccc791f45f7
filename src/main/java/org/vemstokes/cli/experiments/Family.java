package org.vemstokes.cli.experiments;

import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/** The paper's three kinds of mesh, and the {@link BentGap}. */
public enum Family {
    CUBE,
    OCTA,
    CVT,
    GAP;

    /** Returns 2^n equal boxes on the lattices, made by halving x, y and z in turn, and balanced parts otherwise. */
    Partition partition(PolyMesh mesh, int subdomains) {
        if (this == CVT) {
            return Partition.balanced(mesh, subdomains);
        }
        if (Integer.bitCount(subdomains) != 1) {
            throw new IllegalArgumentException(subdomains + " boxes are not a power of two");
        }
        int halvings = Integer.numberOfTrailingZeros(subdomains);
        return Partition.boxes(mesh, 1 << ((halvings + 2) / 3), 1 << ((halvings + 1) / 3), 1 << (halvings / 3));
    }
}
