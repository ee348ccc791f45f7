package org.vemstokes.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.FacePredicate;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Option;

/** The flag that names boundary faces by where they lie. */
final class GroupOptions {
    @Option(
            names = "--group",
            paramLabel = "NAME=CONDITION",
            description = "Names the boundary faces at whose centroid a condition holds, as in 'inlet=x<1e-6'.")
    private List<String> groups = new ArrayList<>();

    /** Returns what adds the groups to a mesh, so that a wrong condition is found before the mesh is read. */
    UnaryOperator<PolyMesh> naming() {
        List<Map.Entry<String, FacePredicate>> conditions = groups.stream()
                .map(text -> Assignment.find(text, List.of())
                        .filter(group -> !group.name().isBlank())
                        .orElseThrow(
                                () -> new InvalidInputException("--group needs NAME=CONDITION, not \"" + text + "\"")))
                .map(group -> Map.entry(group.name().strip(), Formulas.condition(group.value())))
                .toList();
        return mesh -> {
            PolyMesh named = mesh;
            for (Map.Entry<String, FacePredicate> condition : conditions) {
                named = named.withBoundaryGroup(condition.getKey(), condition.getValue());
            }
            return named;
        };
    }
}
