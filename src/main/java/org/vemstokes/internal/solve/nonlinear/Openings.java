package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;

/** The connected parts of a problem's boundary through which fluid may enter as it likes, each under one condition. */
final class Openings {
    /** Up to this Reynolds number of the inflow, the viscosity takes up the energy that it brings. */
    private static final double CALM = 10;

    private final FlowData problem;
    private final Map<Integer, Integer> ofFace = new HashMap<>();
    private final double[] areas;
    private final double[] calmFluxes;

    Openings(FlowData problem) {
        PolyMesh mesh = problem.mesh();
        int[] faces = Arrays.stream(problem.boundaryFaces())
                .filter(face -> problem.condition(face).isOpen() || problem.condition(face) instanceof Condition.Port)
                .toArray();
        DisjointSets parts = new DisjointSets(faces.length);
        Map<List<Integer>, Integer> atEdge = new HashMap<>();
        for (int i = 0; i < faces.length; i++) {
            for (int side = 0; side < mesh.faceSize(faces[i]); side++) {
                Integer other = atEdge.putIfAbsent(
                        List.of(mesh.faceEdge(faces[i], side), problem.conditionOfFace()[faces[i]]), i);
                parts.join(other == null ? i : other, i);
            }
        }
        int[] labels = new int[faces.length];
        this.problem = problem;
        this.areas = new double[parts.label(labels)];
        for (int i = 0; i < faces.length; i++) {
            ofFace.put(faces[i], labels[i]);
            areas[labels[i]] += mesh.faceArea(faces[i]);
        }
        this.calmFluxes = new double[areas.length];
        for (int face : faces) {
            calmFluxes[of(face)] += mesh.faceArea(face) * calmSpeed(face);
        }
    }

    int count() {
        return areas.length;
    }

    double area(int opening) {
        return areas[opening];
    }

    /** The mean of the {@link #calmSpeed} over an opening. */
    double calmMeanSpeed(int opening) {
        return calmFluxes[opening] / areas[opening];
    }

    /** The opening of one of the problem's faces, or -1. */
    int of(int face) {
        return ofFace.getOrDefault(face, -1);
    }

    /** The speed of inflow that needs no term. A rheology's viscosity is not known here, and counts as none. */
    double calmSpeed(int face) {
        if (of(face) < 0) {
            return Double.POSITIVE_INFINITY;
        }
        double viscosity = problem.terms().isShearDependent()
                ? 0
                : problem.viscosity()[problem.mesh().faceOwner(face)];
        return CALM * viscosity / (problem.terms().density() * Math.sqrt(areas[of(face)]));
    }
}
