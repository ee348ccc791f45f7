package org.vemstokes.internal.element;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.SharedMatrix;

/** A cell that is another but for a translation. It takes the projections of the first of its class, and shares the matrix. */
final class CongruentKernel extends ForwardingKernel {
    /** What else decides a matrix: the faces' dropped moments, the frames of the points, and the drag. */
    record Kind(int first, List<Object> nodes, double resistance) {}

    private final VirtualSpace space;
    private final IntFunction<Frame> frames;
    private final Serendipity faces;
    private final Map<Kind, StoredCell> matrices;
    private final int first;
    private final Supplier<PolyhedronKernel> fresh;
    private @Nullable PolyhedronKernel general;
    private int cell;
    private boolean moved;

    CongruentKernel(
            VirtualSpace space,
            IntFunction<Frame> frames,
            Serendipity faces,
            Map<Kind, StoredCell> matrices,
            int first,
            Supplier<PolyhedronKernel> fresh) {
        this.space = space;
        this.frames = frames;
        this.faces = faces;
        this.matrices = matrices;
        this.first = first;
        this.fresh = fresh;
    }

    CongruentKernel moveTo(int newCell) {
        cell = newCell;
        moved = false;
        return this;
    }

    @Override
    PolyhedronKernel general() {
        if (general == null) {
            general = fresh.get().moveTo(first, frames, faces);
        }
        if (!moved) {
            general.shiftTo(cell, frames, faces);
            moved = true;
        }
        return general;
    }

    @Override
    public CondensedCell condensed(double resistance) {
        Kind kind = kind(resistance);
        StoredCell shared = matrices.get(kind);
        if (shared == null) {
            // Any member gives the same bits, so it does not matter which task is first.
            StoredCell own = general().condensed(resistance).shared();
            shared = Objects.requireNonNullElse(matrices.putIfAbsent(kind, own), own);
        }
        ((SharedMatrix) shared.matrix()).addUser();
        return shared;
    }

    private Kind kind(double resistance) {
        List<Object> nodes = new ArrayList<>();
        for (int f = 0, place = 0; f < space.mesh.cellSize(cell); f++) {
            int face = space.mesh.cellFace(cell, f);
            nodes.add(faces.kind(face));
            for (int node : space.faceNodes(face)) {
                place++;
                if (space.isPoint(node) && !frames.apply(node).equals(Frame.CARTESIAN)) {
                    nodes.add(place);
                    nodes.add(frames.apply(node));
                }
            }
        }
        return new Kind(first, nodes, resistance);
    }
}
