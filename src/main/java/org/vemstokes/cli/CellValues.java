package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ScalarField;
import org.vemstokes.mesh.PolyMesh;

/** The values of a flag such as {@code --viscosity}: one formula or cell array, and over it any number of REGION=VALUE. */
record CellValues(String quantity, PolyMesh mesh, @Nullable String general, List<Assignment> regional) {
    static CellValues of(String quantity, List<String> texts, PolyMesh mesh) {
        List<String> general = new ArrayList<>();
        List<Assignment> regional = new ArrayList<>();
        for (String text : texts) {
            Assignment.find(text, mesh.regions())
                    .filter(unused -> !mesh.cellArrays().contains(text))
                    .ifPresentOrElse(regional::add, () -> general.add(text));
        }
        if (general.size() > 1) {
            throw new InvalidInputException(
                    "--" + quantity + " is given twice; only the form REGION=VALUE can be repeated");
        }
        return new CellValues(quantity, mesh, general.isEmpty() ? null : general.get(0), regional);
    }

    void give(Consumer<double[]> array, Consumer<ScalarField> formula, ObjDoubleConsumer<String> region) {
        if (general != null && mesh.cellArrays().contains(general)) {
            array.accept(mesh.cellArray(general));
        } else if (general != null) {
            formula.accept(formula(general));
        }
        for (Assignment assignment : regional) {
            region.accept(
                    assignment.name(),
                    Formulas.constant(assignment.value())
                            .orElseThrow(() -> new InvalidInputException("the " + quantity + " of region \""
                                    + assignment.name() + "\" must be a constant")));
        }
    }

    private ScalarField formula(String text) {
        try {
            return Formulas.scalar(text);
        } catch (InvalidInputException e) {
            String arrays = mesh.cellArrays().isEmpty() ? "none" : String.join(", ", mesh.cellArrays());
            throw new InvalidInputException(
                    "the " + quantity + " is no cell array (the mesh has " + arrays + "), and " + e.getMessage(), e);
        }
    }
}
