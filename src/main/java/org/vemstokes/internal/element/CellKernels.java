package org.vemstokes.internal.element;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Chooses each cell's kernel: the closed form for a tetrahedron, the shared one for congruent cells, and else the general one. */
public final class CellKernels {
    /** A task keeps the projections of this many classes. */
    private static final int KEPT_CLASSES = 24;

    /** About what a cell keeps that has no entries of its own. */
    private static final int TETRAHEDRON_DOUBLES = 90;

    private final VirtualSpace space;
    private final Stabiliser stabiliser;
    private final IntFunction<Frame> frames;
    private final Serendipity faces;
    private final Congruence shapes;
    private final @Nullable TetrahedronMatrix[] tetrahedra;

    public CellKernels(
            VirtualSpace space,
            Stabiliser stabiliser,
            IntFunction<Frame> frames,
            Serendipity faces,
            Parallel parallel) {
        this.space = space;
        this.stabiliser = stabiliser;
        this.frames = frames;
        this.faces = faces;
        this.tetrahedra = new TetrahedronMatrix[space.mesh.cellCount()];
        // A user's stabilisation may tell congruent cells apart.
        this.shapes = stabiliser instanceof Stabiliser.Given
                ? Congruence.NONE
                : Congruence.of(space.mesh.cellCount(), this::describe, parallel);
    }

    private void describe(int cell, Congruence.Shape shape) {
        if (hasClosedForm(cell)) {
            return;
        }
        PolyMesh mesh = space.mesh;
        Vector3 anchor = Quadrature.cellAnchor(mesh, cell);
        double largest = 0;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            largest = Math.max(largest, mesh.faceArea(mesh.cellFace(cell, f)));
        }
        shape.begin(mesh.cellVolume(cell) / largest, anchor);
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            shape.add((mesh.faceOwner(face) == cell ? 1 : 0) + (space.periodic.isImage(face) ? 2 : 0));
            Congruence.addFace(space, face, anchor, shape);
        }
    }

    private boolean hasClosedForm(int cell) {
        return space.degree == 2 && stabiliser instanceof Stabiliser.Trace && space.isTetrahedron(cell);
    }

    /**
     * The doubles that a cell keeps for its matrix, if its kernel stores none for it alone.
     *
     * @param resisted whether it has a drag or a mass
     * @param alike whether those are the same multiple of the viscosity in all cells
     */
    public OptionalInt sparingStorage(int cell, boolean resisted, boolean alike) {
        if (hasClosedForm(cell) && !resisted) {
            return OptionalInt.of(TETRAHEDRON_DOUBLES);
        }
        return alike && repeats(cell) ? OptionalInt.of(0) : OptionalInt.empty();
    }

    /** Whether an earlier cell is congruent with this one. */
    public boolean repeats(int cell) {
        return shapes.first(cell) != Congruence.ALONE && shapes.first(cell) != cell;
    }

    /**
     * Returns a source of cursors, one for each task, with storage for about this many cells. A cursor gives a cell's kernel, and
     * congruent cells get the same matrix from all of them.
     */
    public Supplier<IntFunction<CellKernel>> cursors(Reach reach, int cells) {
        Map<CongruentKernel.Kind, StoredCell> matrices = new ConcurrentHashMap<>();
        return () -> new Cursor(reach, cells, matrices);
    }

    private final class Cursor implements IntFunction<CellKernel> {
        private final Reach reach;
        private final int cells;
        private final Map<CongruentKernel.Kind, StoredCell> matrices;
        private final Map<Integer, CongruentKernel> classes = new LinkedHashMap<>(KEPT_CLASSES, 0.75f, true);
        private final TetrahedronKernel tetrahedron =
                new TetrahedronKernel(space, frames, faces, tetrahedra, this::general);
        private @Nullable PolyhedronKernel general;
        private int generalCell = -1;

        Cursor(Reach reach, int cells, Map<CongruentKernel.Kind, StoredCell> matrices) {
            this.reach = reach;
            this.cells = cells;
            this.matrices = matrices;
        }

        @Override
        public CellKernel apply(int cell) {
            int first = shapes.first(cell);
            if (first == Congruence.ALONE) {
                return hasClosedForm(cell) ? tetrahedron.moveTo(cell) : general(cell);
            }
            CongruentKernel kernel = classes.get(first);
            if (kernel == null) {
                if (classes.size() == KEPT_CLASSES) {
                    classes.remove(classes.keySet().iterator().next());
                }
                kernel = new CongruentKernel(space, frames, faces, matrices, first, () -> fresh(1));
                classes.put(first, kernel);
            }
            return kernel.moveTo(cell);
        }

        private CellKernel general(int cell) {
            general = general == null ? fresh(cells) : general;
            if (generalCell != cell) {
                general.moveTo(cell, frames, faces);
                generalCell = cell;
            }
            return general;
        }

        private PolyhedronKernel fresh(int count) {
            return new PolyhedronKernel(new StokesElement(space, stabiliser, reach, count));
        }
    }
}
