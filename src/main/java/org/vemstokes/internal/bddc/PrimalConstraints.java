package org.vemstokes.internal.bddc;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.CoarseSpace;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PartialEigensolver;
import org.vemstokes.internal.dense.Reflections;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;

/** The constraints that need no Schur complement: vertex values, fluxes, edge averages and loose rigid motions. */
record PrimalConstraints(SaddleSystem system, Decomposition decomposition, CoarseSpace space) {
    /** A rigid jump is loose if the constraints see less than this part of its mean square on the face. */
    private static final double LOOSE = 0.01;

    GroupBasis basis(Group group) {
        double[] scale = new double[group.size()];
        for (int i = 0; i < scale.length; i++) {
            scale[i] = Math.sqrt(system.diagonal(group.unknowns()[i]));
        }
        double[] flux = scaled(flux(group), scale);
        Reflections reflections = Reflections.NONE.with(flux);
        if (group.isVertex() && nonZeros(flux) <= 1) {
            reflections = Reflections.identity(group.size());
        } else {
            boolean face = !group.isVertex() && group.members().length == 2;
            for (double[] constraint : face ? looseMotions(group) : constraints(group)) {
                reflections = reflections.with(scaled(constraint, scale));
            }
        }
        reflections.toNewBasis(flux, 0);
        int place = 0;
        for (int i = 0; i < reflections.count(); i++) {
            place = Math.abs(flux[i]) > Math.abs(flux[place]) ? i : place;
        }
        return new GroupBasis(scale, reflections, reflections.count(), place, flux[place]);
    }

    /** A group's constraints before the rigid-motion check, each scaled like a velocity. */
    private List<double[]> constraints(Group group) {
        List<double[]> constraints = new ArrayList<>();
        if (group.isVertex()) {
            for (int i = 0; i < group.size(); i++) {
                double[] unit = new double[group.size()];
                unit[i] = 1;
                constraints.add(unit);
            }
        } else if (group.members().length == 2) {
            double[] flux = flux(group);
            double area = 0;
            for (double weight : flux) {
                area += Math.abs(weight);
            }
            Matrices.scale(area == 0 ? 0 : 1 / area, flux);
            constraints.add(flux);
        } else if (space == CoarseSpace.EDGES) {
            for (int mode = 0;
                    mode
                            < Math.min(
                                    system.structure().components(),
                                    decomposition.modes().count());
                    mode++) {
                double[] average = values(mode, group.unknowns());
                Matrices.scale(1.0 / group.nodes().length, average);
                constraints.add(average);
            }
        }
        return constraints;
    }

    /**
     * The rigid motions, as values on a face, by which its two subdomains could part without the constraints and
     * the prescribed unknowns that they share noticing. Making them primal leaves every local problem, and the
     * coarse problem, definite on any partition.
     */
    private List<double[]> looseMotions(Group face) {
        int one = face.members()[0];
        int other = face.members()[1];
        int count = decomposition.modes().count();
        List<double[]> seen = new ArrayList<>();
        for (int g : decomposition.groupsOf(one)) {
            Group group = decomposition.group(g);
            if (group.placeOf(other) >= 0) {
                double[][] modes = modes(group.unknowns());
                for (double[] constraint : constraints(group)) {
                    seen.add(Matrices.times(modes, constraint));
                }
            }
        }
        double[][] held = modes(decomposition.sharedPrescribed(one, other));
        double[][] onFace = modes(face.unknowns());
        List<double[]> motions = new ArrayList<>();
        int size = face.size();
        for (int mode = 0; mode < count; mode++) {
            double[] motion = new double[size + seen.size() + held[mode].length];
            Matrices.addScaled(Math.sqrt(LOOSE / face.nodes().length), onFace[mode], motion);
            for (int i = 0; i < seen.size(); i++) {
                motion[size + i] = seen.get(i)[mode];
            }
            System.arraycopy(held[mode], 0, motion, size + seen.size(), held[mode].length);
            addOrthonormal(motion, motions);
        }
        return mostlyOnFace(motions, size);
    }

    /** The combinations of orthonormal vectors that have over half of their square in the first entries. */
    private static List<double[]> mostlyOnFace(List<double[]> motions, int size) {
        double[][] rest = Matrices.zeros(motions.size(), motions.size());
        double shortfall = 0;
        for (int i = 0; i < rest.length; i++) {
            for (int j = i; j < rest.length; j++) {
                for (int k = size; k < motions.get(i).length; k++) {
                    rest[i][j] += motions.get(i)[k] * motions.get(j)[k];
                }
            }
            shortfall += 1 - rest[i][i];
        }
        List<double[]> loose = new ArrayList<>();
        for (double[] combination : shortfall < 0.5 ? new double[0][] : PartialEigensolver.below(0.5, rest)) {
            double[] values = new double[size];
            for (int i = 0; i < combination.length; i++) {
                for (int k = 0; k < size; k++) {
                    values[k] += combination[i] * motions.get(i)[k];
                }
            }
            loose.add(values);
        }
        return loose;
    }

    private static void addOrthonormal(double[] vector, List<double[]> basis) {
        double before = Matrices.norm(vector);
        for (int pass = 0; pass < 2; pass++) {
            for (double[] other : basis) {
                Matrices.addScaled(-Matrices.dot(other, vector), other, vector);
            }
        }
        double after = Matrices.norm(vector);
        if (after > 1e-10 * before) {
            Matrices.scale(1 / after, vector);
            basis.add(vector);
        }
    }

    private double[][] modes(int[] unknowns) {
        double[][] modes = new double[decomposition.modes().count()][];
        for (int mode = 0; mode < modes.length; mode++) {
            modes[mode] = values(mode, unknowns);
        }
        return modes;
    }

    private double[] values(int mode, int[] unknowns) {
        double[] values = new double[unknowns.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = decomposition.modes().value(mode, unknowns[i]);
        }
        return values;
    }

    /** The group's part of its first member's net-flux row. */
    private double[] flux(Group group) {
        SaddleStructure structure = system.structure();
        double[] flux = structure.fluxWeights(group.unknowns());
        for (int i = 0; i < flux.length; i++) {
            int positive = structure.fluxCell(group.unknowns()[i], 0);
            int negative = structure.fluxCell(group.unknowns()[i], 1);
            // On an upper level, a cell with an open boundary has no pressure.
            int cell = positive == SaddleStructure.NONE ? negative : positive;
            if (flux[i] != 0
                    && cell != SaddleStructure.NONE
                    && (decomposition.subdomainOf(cell) == group.members()[0]) != (cell == positive)) {
                flux[i] = -flux[i];
            }
        }
        return flux;
    }

    private static double[] scaled(double[] constraint, double[] scale) {
        for (int i = 0; i < scale.length; i++) {
            constraint[i] /= scale[i];
        }
        return constraint;
    }

    private static int nonZeros(double[] values) {
        int count = 0;
        for (double value : values) {
            count += value == 0 ? 0 : 1;
        }
        return count;
    }
}
