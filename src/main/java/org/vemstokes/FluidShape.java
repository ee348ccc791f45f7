package org.vemstokes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.cut.CutMesh;
import org.vemstokes.internal.cut.FormulaRegion;
import org.vemstokes.internal.cut.SurfaceRegion;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.io.stl.StlReader;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.surface.ClosedSurface;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Where the fluid is, as an STL surface or a condition, to be meshed in cubes that its walls cut. It is immutable, and a file is read only
 * when it is used. A solver that {@link StokesSolver#withRefinementTo refines} such a mesh cuts it anew.
 */
public final class FluidShape {
    /** Tells the fluid from the solid. It is called from several threads, and also a little outside the box. */
    @FunctionalInterface
    public interface Condition {
        /** Returns whether a point is in the fluid. */
        boolean holds(double x, double y, double z);
    }

    private final Function<OptionalDouble, PolyMesh> cutter;
    private final OptionalDouble cellSize;

    private FluidShape(Function<OptionalDouble, PolyMesh> cutter, OptionalDouble cellSize) {
        this.cutter = cutter;
        this.cellSize = cellSize;
    }

    /**
     * Returns the inside of an STL surface, ASCII or binary. The groups are the file's named solids, or {@code wall}; a file's only solid has
     * both names. Flat open ends are capped, as {@code opening1}, {@code opening2} and so on by falling area.
     */
    public static FluidShape inside(Path stl) {
        Arguments.require(stl, "stl");
        return new FluidShape(size -> cut(stl, Optional.empty(), size), OptionalDouble.empty());
    }

    /** Returns what lies in a box and outside an STL surface. The box's sides are the further groups {@code xmin} to {@code zmax}. */
    public static FluidShape around(Path stl, Vector3 lower, Vector3 upper) {
        Arguments.require(stl, "stl");
        Box box = new Box(Arguments.require(lower, "lower"), Arguments.require(upper, "upper")).checked();
        return new FluidShape(size -> cut(stl, Optional.of(box), size), OptionalDouble.empty());
    }

    /**
     * Returns the points of a box where a condition holds, with the groups {@code xmin} to {@code zmax} and {@code wall}. The condition is
     * sampled, so a separate grain or tube that is narrower than a quarter of a cell can be missed.
     */
    public static FluidShape where(Condition condition, Vector3 lower, Vector3 upper) {
        Arguments.require(condition, "condition");
        Box box = new Box(Arguments.require(lower, "lower"), Arguments.require(upper, "upper")).checked();
        FormulaRegion region = new FormulaRegion(point -> condition.holds(point.x(), point.y(), point.z()));
        return new FluidShape(size -> CutMesh.of(region, box, true, size, List.of()), OptionalDouble.empty());
    }

    private static PolyMesh cut(Path stl, Optional<Box> box, OptionalDouble size) {
        ClosedSurface surface = StlReader.read(stl, Parallel.ambient());
        return CutMesh.of(
                new SurfaceRegion(surface, box.isEmpty()),
                box.orElse(surface.bounds()),
                box.isPresent(),
                size,
                surface.notices());
    }

    /**
     * Sets the side of the largest cubes. In a box they shrink a little to fit it. Cubes are halved where a throat or a wall is thinner than
     * they are. By default the narrowest passage gets about 8 across.
     */
    public FluidShape withCellSize(double size) {
        Arguments.check(size > 0 && Double.isFinite(size), "the cell size must be positive and finite, not " + size);
        return new FluidShape(cutter, OptionalDouble.of(size));
    }

    /**
     * Cuts the mesh.
     *
     * @throws InvalidInputException if there is no fluid, or the surface cannot be read, leaks or crosses itself
     * @throws InsufficientMemoryException if the mesh would not fit in the heap
     */
    public PolyMesh mesh() {
        return HeapGuard.guard(
                "cutting this shape",
                "A solve needs far more, so give a larger --cell-size",
                () -> cutter.apply(cellSize));
    }
}
