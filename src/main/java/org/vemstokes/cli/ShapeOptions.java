package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.FluidShape;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.FacePredicate;
import org.vemstokes.mesh.Vector3;
import picocli.CommandLine.Option;

/** The flags that say how to cut a surface or a formula into cells. */
final class ShapeOptions {
    static final String FORMULA = "shape:";

    @Option(
            names = "--cell-size",
            paramLabel = "H",
            description =
                    "The side of the cubes that an STL surface or a shape cuts, before --scale. Default: from the narrowest passage.")
    private @Nullable String cellSize;

    @Option(
            names = "--box",
            paramLabel = "X0:X1,Y0:Y1,Z0:Z1",
            description =
                    "Takes the fluid in this box, before --scale: outside an STL surface, or where a shape's condition holds.")
    private @Nullable String box;

    /** Refuses these flags for a mesh that is not cut. */
    void requireNone(String argument) {
        Arguments.check(
                cellSize == null && box == null,
                "--cell-size and --box are for an STL surface or shape:CONDITION, which \"" + argument + "\" is not");
    }

    FluidShape ofFormula(String condition) {
        FacePredicate holds = Formulas.condition(condition);
        Box bounds = box().orElseThrow(
                        () -> new InvalidInputException("a shape needs its --box, such as --box 0:1,0:1,0:1"));
        return sized(FluidShape.where(
                (x, y, z) -> holds.test(Vector3.of(x, y, z), Vector3.ZERO), bounds.lower(), bounds.upper()));
    }

    FluidShape ofSurface(Path file) {
        return sized(box().map(bounds -> FluidShape.around(file, bounds.lower(), bounds.upper()))
                .orElseGet(() -> FluidShape.inside(file)));
    }

    private FluidShape sized(FluidShape shape) {
        return cellSize == null ? shape : shape.withCellSize(MeshArgument.number("--cell-size", cellSize));
    }

    Optional<Box> box() {
        return Optional.ofNullable(box).map(text -> {
            Arguments.check(
                    text.matches("R,R,R".replace("R", "[^:,]+:[^:,]+")),
                    "--box takes three ranges such as 0:1,0:1,-0.5:0.5, not \"" + text + "\"");
            double[] ends = Arrays.stream(text.split("[:,]", -1))
                    .mapToDouble(end -> MeshArgument.number("--box", end))
                    .toArray();
            return new Box(Vector3.of(ends[0], ends[2], ends[4]), Vector3.of(ends[1], ends[3], ends[5]));
        });
    }
}
