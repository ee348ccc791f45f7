package org.vemstokes.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ScalarField;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Collects and checks a builder's terms beyond creeping Newtonian flow. */
public final class Medium {
    private final PolyMesh mesh;
    private double @Nullable [] permeability;
    private @Nullable ViscosityLaw law;
    private final BitSet followers = new BitSet();
    private double density;
    private boolean convective = true;

    /** The function that was sampled for the permeability of some cells. */
    private @Nullable ScalarField permeabilityField;

    private final BitSet sampled = new BitSet();

    public Medium(PolyMesh mesh) {
        this.mesh = mesh;
    }

    public Medium copy() {
        Medium copy = new Medium(mesh);
        // The array is replaced and never changed, so it can be shared.
        copy.permeability = permeability;
        copy.law = law;
        copy.followers.or(followers);
        copy.density = density;
        copy.convective = convective;
        copy.permeabilityField = permeabilityField;
        copy.sampled.or(sampled);
        return copy;
    }

    /** The same on a mesh whose cells are parts of these. A function is sampled anew. */
    public Medium on(PolyMesh fine, int[] cells) {
        Medium parts = new Medium(fine);
        double[] coarse = permeability;
        if (coarse != null) {
            parts.permeability(cell -> permeabilityAt(cells[cell], fine.cellCentroid(cell), coarse[cells[cell]]));
        }
        parts.law = law;
        parts.density = density;
        parts.convective = convective;
        parts.permeabilityField = permeabilityField;
        for (int cell = 0; cell < cells.length; cell++) {
            parts.followers.set(cell, followers.get(cells[cell]));
            parts.sampled.set(cell, sampled.get(cells[cell]));
        }
        return parts;
    }

    /** Whether two cells have the same viscosity and permeability, or take them from the same functions. */
    public boolean areAlike(int one, int other, double[] viscosity) {
        return followers.get(one) == followers.get(other)
                && sampled.get(one) == sampled.get(other)
                && (followers.get(one) || viscosity[one] == viscosity[other])
                && (sampled.get(one) || permeability == null || permeability[one] == permeability[other]);
    }

    /** Whether a function gave a cell its viscosity or permeability. */
    public boolean isSampled(int cell) {
        return followers.get(cell) || sampled.get(cell);
    }

    /** The viscosity at a point of a cell, if a function gave it; and else the cell's own. */
    public double viscosityAt(int cell, Vector3 point, double own) {
        return law != null && followers.get(cell) ? law.atRate(1, point.x(), point.y(), point.z()) : own;
    }

    public double permeabilityAt(int cell, Vector3 point, double own) {
        return permeabilityField != null && sampled.get(cell)
                ? permeabilityField.at(point.x(), point.y(), point.z())
                : own;
    }

    /** Notes that all cells' permeabilities were just taken from a function. */
    public void sampledFrom(ScalarField field) {
        permeabilityField = field;
        sampled.set(0, mesh.cellCount());
    }

    /** The law that all cells follow from now on. One of position alone is only kept for {@link #smooth}. */
    public void viscosity(@Nullable ViscosityLaw everywhere) {
        law = everywhere;
        followers.set(0, mesh.cellCount(), everywhere != null);
    }

    public void constantViscosity(int cell) {
        followers.clear(cell);
    }

    public void permeability(IntStream cells, IntToDoubleFunction value, IntFunction<String> place) {
        double[] values = new double[mesh.cellCount()];
        double[] before = permeability;
        Arrays.setAll(values, cell -> before == null ? Double.POSITIVE_INFINITY : before[cell]);
        cells.forEach(cell -> {
            values[cell] = value.applyAsDouble(cell);
            sampled.clear(cell);
            if (!(values[cell] > 0)) {
                throw new InvalidInputException("the permeability must be positive, or infinite in free fluid, but is "
                        + values[cell] + place.apply(cell));
            }
        });
        permeability = values;
    }

    public void permeability(IntToDoubleFunction value) {
        permeability(
                IntStream.range(0, mesh.cellCount()),
                value,
                cell -> " in cell " + cell + ", at " + mesh.cellCentroid(cell));
    }

    public void density(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException("the density must be positive and finite, not " + value);
        }
        density = value;
    }

    public Terms terms(double[] viscosity) {
        boolean shearDependent = law != null && law.shearDependent();
        double[] porous = permeability;
        for (int cell = 0; porous != null && cell < porous.length; cell++) {
            if (shearDependent && followers.get(cell) && Double.isFinite(porous[cell])) {
                throw new InvalidInputException(
                        "a rheology and a permeability cannot be combined in one cell, since the"
                                + " drag would depend on the shear in the pores; give the porous region a viscosity of its own");
            }
            if (!Double.isFinite(viscosity[cell] / porous[cell])) {
                throw new InvalidInputException("the permeability " + porous[cell] + " is too small to divide by");
            }
        }
        Terms terms = new Terms(porous, null, new BitSet(), convective ? density : 0, density, 0);
        return law != null && shearDependent ? terms.withLaw(law, (BitSet) followers.clone()) : terms;
    }

    public void dropConvection() {
        convective = false;
    }

    /** What makes the viscosity vary inside cells, or null if no function gave it. */
    @Nullable
    public UnaryOperator<Terms> smooth() {
        ViscosityLaw given = law;
        BitSet cells = (BitSet) followers.clone();
        return given == null ? null : terms -> terms.withLaw(given, cells);
    }
}
