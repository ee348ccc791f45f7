package org.vemstokes.vem;

import java.util.Objects;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;

/** The velocity space of one degree on one mesh. It is immutable. */
public final class VirtualElementSpace {
    private final VirtualSpace space;

    private VirtualElementSpace(VirtualSpace space) {
        this.space = space;
    }

    /**
     * Returns the space whose cells hold the polynomial velocities of this degree.
     *
     * @throws org.vemstokes.InvalidInputException unless the degree is from 2 to 10
     */
    public static VirtualElementSpace of(PolyMesh mesh, int degree) {
        Arguments.require(mesh, "mesh");
        Lapack.load();
        return new VirtualElementSpace(new VirtualSpace(mesh, Scheme.checked(degree), Parallel.ambient()));
    }

    /** Returns the mesh. */
    public PolyMesh mesh() {
        return space.mesh;
    }

    /** Returns the degree k. */
    public int degree() {
        return space.degree;
    }

    /** Computes the element of a cell. */
    public VirtualElement element(int cell) {
        return new VirtualElement(this, space, Objects.checkIndex(cell, space.mesh.cellCount()));
    }
}
