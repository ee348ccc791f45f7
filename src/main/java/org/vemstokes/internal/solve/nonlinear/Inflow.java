package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.mesh.PolyMesh;

/**
 * A pressure does not say with what profile fluid enters, and at speed the viscosity hardly does either. So what enters an opening is pulled
 * towards the nearest multiple of a given <i>profile</i>, that of the flow without convection. A developed flow has that profile, and feels nothing.
 *
 * <p>Each face pulls by its own inflow, which takes up the energy that enters there. An opening with a net inflow adds a <i>hold</i>, which is
 * the same on all its faces, and so does no work on the profile and makes no energy.
 */
final class Inflow {
    /** The hold over the mean speed. Without one, the pressure's error at the inlet bends the profile. More gains little, and costs iterations. */
    private static final double FIRMNESS = 4;

    /** An open face, by its place in its cell, with the forces of the profile's integral over it. */
    private record Gate(int side, int opening, double[][] forces) {}

    private final LinearSolves solves;
    private final PolyMesh mesh;
    private final Openings openings;
    private final Convection.OnCell[] forms;

    /** By the place of a cell that has an open face. */
    private final Map<Integer, List<Gate>> gates = new HashMap<>();

    /** By opening, the integral of the profile's square. */
    private double[] squares;

    /** The cells' forms are not used before a profile is set. */
    Inflow(LinearSolves solves, Openings openings, Convection.OnCell[] forms) {
        this.solves = solves;
        this.mesh = solves.discretisation().space.mesh;
        this.openings = openings;
        this.forms = forms;
        this.squares = new double[openings.count()];
        for (int place : solves.parallel()
                .select(forms.length, 1024, place -> openSides(place).findAny().isPresent())) {
            gates.put(place, List.of());
        }
    }

    boolean isPossible() {
        return openings.count() > 0;
    }

    /** The speed of inflow that a face of the pieces leaves alone. */
    double calmSpeed(int face) {
        return openings.calmSpeed(inProblem(face));
    }

    private int inProblem(int face) {
        return mesh.faceNeighbour(face) < 0 ? solves.discretisation().rankPart().faceOf(face) : -1;
    }

    private int opening(int place, int side) {
        return openings.of(inProblem(mesh.cellFace(solves.cells()[place], side)));
    }

    private IntStream openSides(int place) {
        return IntStream.range(0, mesh.cellSize(solves.cells()[place])).filter(side -> opening(place, side) >= 0);
    }

    void setProfile(IntFunction<double[]> velocity) {
        gates.replaceAll((place, former) -> {
            double[][] traces = forms[place].traces(velocity.apply(place));
            return openSides(place)
                    .mapToObj(side -> new Gate(side, opening(place, side), forms[place].faceMass(side, traces)))
                    .toList();
        });
        squares = Arrays.copyOf(integrals(velocity), squares.length);
    }

    /** By opening, the integral of a velocity's product with the profile; and then by opening, its outflow. */
    private double[] integrals(IntFunction<double[]> velocity) {
        double[] sums = new double[2 * squares.length];
        gates.forEach((place, own) -> {
            double[][] traces = forms[place].traces(velocity.apply(place));
            for (Gate gate : own) {
                for (int c = 0; c < 3; c++) {
                    sums[gate.opening] += Matrices.dot(gate.forces[c], traces[c]);
                }
                sums[squares.length + gate.opening] += forms[place].outflow(gate.side, traces);
            }
        });
        if (sums.length > 0) {
            solves.communicator().sum(sums);
        }
        return sums;
    }

    /** All ranks call it. */
    Entry of(IntFunction<double[]> velocity) {
        return new Entry(integrals(velocity));
    }

    /** How one velocity enters the openings. */
    final class Entry {
        /** By opening, the multiple of the profile that is nearest to the velocity. */
        private final double[] multiples = new double[squares.length];

        /** By opening, the mean speed of inflow. */
        private final double[] speeds = new double[squares.length];

        private Entry(double[] integrals) {
            Arrays.setAll(multiples, opening -> squares[opening] > 0 ? integrals[opening] / squares[opening] : 0);
            Arrays.setAll(speeds, opening -> -integrals[squares.length + opening] / openings.area(opening));
        }

        /** By side of the cell at a place, the hold when this velocity carries the flow. */
        IntToDoubleFunction holds(int place) {
            return bySide(place, opening -> FIRMNESS * Math.max(0, excess(opening)));
        }

        /** The derivatives of those along another velocity. */
        IntToDoubleFunction changesOfHolds(int place, Entry along) {
            return bySide(place, opening -> excess(opening) > 0 ? FIRMNESS * along.speeds[opening] : 0);
        }

        private double excess(int opening) {
            return speeds[opening] - openings.calmMeanSpeed(opening);
        }

        private IntToDoubleFunction bySide(int place, IntToDoubleFunction byOpening) {
            return gates.containsKey(place)
                    ? side -> opening(place, side) < 0 ? 0 : byOpening.applyAsDouble(opening(place, side))
                    : side -> 0;
        }

        /** Adds the profile's part of a carrier's pull on this velocity. */
        void addForces(int place, Convection.Carrier carrier, double[][] forces) {
            for (Gate gate : gates.getOrDefault(place, List.of())) {
                for (int c = 0; c < 3; c++) {
                    Matrices.addScaled(-carrier.pull(gate.side) * multiples[gate.opening], gate.forces[c], forces[c]);
                }
            }
        }
    }
}
