package org.vemstokes.internal.element;

import java.util.function.IntFunction;

/** Chooses each cell's kernel. A new kind of kernel is added here. */
public final class CellKernels {
    private final VirtualSpace space;
    private final Stabiliser stabiliser;
    private final IntFunction<Frame> frames;
    private final Serendipity faces;

    public CellKernels(VirtualSpace space, Stabiliser stabiliser, IntFunction<Frame> frames, Serendipity faces) {
        this.space = space;
        this.stabiliser = stabiliser;
        this.frames = frames;
        this.faces = faces;
    }

    /** Returns the way to the kernels for one task, with storage for about this many cells. */
    public IntFunction<CellKernel> cursor(Reach reach, int cells) {
        PolyhedronKernel general = new PolyhedronKernel(new StokesElement(space, stabiliser, reach, cells));
        return cell -> general.moveTo(cell, frames, faces);
    }
}
