package org.vemstokes.internal.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Walls;

/**
 * A checked Stokes problem.
 *
 * @param conditionOfFace each boundary face's place in {@code conditions}, and -1 for inner faces
 */
public record FlowData(
        PolyMesh mesh,
        double[] viscosity,
        @Nullable VectorField force,
        List<Condition> conditions,
        int[] conditionOfFace,
        Terms terms) {
    /** A problem of creeping Newtonian flow. */
    public FlowData(
            PolyMesh mesh,
            double[] viscosity,
            @Nullable VectorField force,
            List<Condition> conditions,
            int[] conditionOfFace) {
        this(mesh, viscosity, force, conditions, conditionOfFace, Terms.NONE);
    }

    public FlowData withWalls(Walls walls) {
        return new FlowData(mesh.withWalls(walls), viscosity, force, conditions, conditionOfFace, terms);
    }

    public FlowData withConditions(UnaryOperator<Condition> change) {
        return new FlowData(
                mesh, viscosity, force, conditions.stream().map(change).toList(), conditionOfFace, terms);
    }

    /** The boundary faces on which the condition at a place in the list holds. */
    public int[] facesOf(int condition) {
        return IntStream.range(0, conditionOfFace.length)
                .filter(face -> conditionOfFace[face] == condition)
                .toArray();
    }

    public FlowData withTerms(Terms other) {
        return new FlowData(mesh, viscosity, force, conditions, conditionOfFace, other);
    }

    /** The problem on a mesh whose cells are pieces of this one's. */
    public FlowData on(PolyMesh pieces, IntUnaryOperator cellOf, IntUnaryOperator conditionOf, List<Condition> all) {
        if (pieces.equals(mesh)) {
            return this;
        }
        int[] cells = IntStream.range(0, pieces.cellCount()).map(cellOf).toArray();
        return new FlowData(
                pieces,
                Matrices.gather(viscosity, cells),
                force,
                all,
                IntStream.range(0, pieces.faceCount()).map(conditionOf).toArray(),
                terms.on(cells));
    }

    /** What gives a problem on the same unknowns another matrix, or null if nothing does. */
    public @Nullable String matrixDifferenceFrom(FlowData other) {
        return Arrays.equals(viscosity, other.viscosity) ? terms.differenceFrom(other.terms) : "viscosity";
    }

    public Condition condition(int face) {
        return conditions.get(conditionOfFace[face]);
    }

    public int[] boundaryFaces() {
        IntList faces = new IntList();
        for (int face = 0; face < conditionOfFace.length; face++) {
            if (conditionOfFace[face] >= 0) {
                faces.add(face);
            }
        }
        return faces.toArray();
    }

    /** By boundary face, the place among the mesh's groups of the smallest that holds it, which says most. */
    public int[] groupOfFace() {
        List<String> groups = mesh.boundaryGroups();
        int[] groupOfFace = new int[mesh.faceCount()];
        IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(group -> -mesh.boundaryFaces(groups.get(group)).length))
                .forEach(group -> Arrays.stream(mesh.boundaryFaces(groups.get(group)))
                        .forEach(face -> groupOfFace[face] = group));
        return groupOfFace;
    }

    /** The largest viscosity over the smallest. */
    public double contrast() {
        DoubleSummaryStatistics range = Arrays.stream(viscosity).summaryStatistics();
        return range.getMax() / range.getMin();
    }

    /** The viscosity over the permeability. */
    public double drag(int cell) {
        double[] permeability = terms.permeability();
        return permeability == null ? 0 : viscosity[cell] / permeability[cell];
    }

    /** For each body, whether drag or mass resists its rigid motions. */
    public boolean[] heldBodies() {
        boolean[] held = new boolean[mesh.bodyCount()];
        for (int cell = 0; cell < mesh.cellCount() && terms.resistsMotion(); cell++) {
            held[mesh.cellBody(cell)] |= drag(cell) + terms.mass() > 0;
        }
        return held;
    }

    /** What keeps another problem from sharing this one's unknowns, or null if nothing does. */
    public @Nullable String structuralDifferenceFrom(FlowData other) {
        if (!mesh.equals(other.mesh)) {
            return "mesh";
        }

        for (int face : boundaryFaces()) {
            if (condition(face).kind() != other.condition(face).kind()) {
                return "kind of boundary condition";
            }
            if (!condition(face).shape().equals(other.condition(face).shape())) {
                return "choice of slip lengths, periods, free bodies, and groups with a flow rate or a resistance";
            }
        }
        return Arrays.equals(heldBodies(), other.heldBodies()) ? null : "choice of bodies with a permeability";
    }
}
