package org.vemstokes.internal.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Scalar $ElementData as cell arrays. Sections with one name and time step, as partitions write them, are joined. */
final class ElementData {
    private final Source source;
    private final GmshMesh mesh;
    private final MeshBuilder builder;
    private final Map<String, double[]> arrays = new LinkedHashMap<>();
    private final Map<String, Long> steps = new HashMap<>();
    private final Set<String> severalSteps = new LinkedHashSet<>();

    ElementData(Source source, GmshMesh mesh, MeshBuilder builder) {
        this.source = source;
        this.mesh = mesh;
        this.builder = builder;
    }

    void read() {
        String name = readName();
        for (int i = source.count("real tags", 1); i > 0; i--) {
            source.real("a real tag");
        }
        int integers =
                source.checkRange(source.count("integer tags", 1), 3, Limits.ITEMS, "the number of integer tags");
        long step = source.integer("a time step");
        int components = source.checkRange(source.integer("a count"), 1, Limits.ITEMS, "the number of components");
        int count = source.count("elements", 1L + components);
        for (int i = 3; i < integers; i++) {
            source.integer("an integer tag");
        }
        if (source.isBinary()) {
            source.line();
        }
        double[] values = null;
        for (int i = 0; i < count; i++) {
            int cell = mesh.cellOf(source.integer(NumberType.INT32, "an element tag"));
            double value = 0;
            for (int component = 0; component < components; component++) {
                value = source.real(NumberType.FLOAT64, "a value");
            }
            if (components == 1 && cell >= 0) {
                values = values == null ? array(name, step) : values;
                values[cell] = value;
            }
        }
    }

    private String readName() {
        String name = "";
        int strings = source.count("string tags", 1);
        for (int i = 0; i < strings; i++) {
            source.peek();
            byte[] text = PhysicalGroups.unquote(source.line());
            name = i == 0 ? UndeclaredText.decode(text, builder::addNotice) : name;
        }
        return name.isBlank() ? "ElementData" : name;
    }

    private double[] array(String name, long step) {
        Long before = steps.put(name, step);
        if (before != null && before != step) {
            severalSteps.add(name);
            arrays.remove(name);
        }
        double[] values = padded(arrays.getOrDefault(name, new double[0]));
        arrays.put(name, values);
        return values;
    }

    /** One value a cell, NaN where the file gives none. */
    private double[] padded(double[] values) {
        if (values.length == mesh.cellCount()) {
            return values;
        }
        if ((long) steps.size() * mesh.cellCount() > Limits.CELL_VALUES) {
            throw source.error("the cell arrays exceed the limit of " + Limits.CELL_VALUES + " values");
        }
        double[] padded = Arrays.copyOf(values, mesh.cellCount());
        Arrays.fill(padded, values.length, padded.length, Double.NaN);
        return padded;
    }

    void finish() {
        for (String name : severalSteps) {
            builder.addNotice(
                    "The cell array " + UndeclaredText.quote(name) + " has several time steps; the last was kept.");
        }
        arrays.forEach((name, given) -> {
            double[] values = padded(given);
            mesh.shareAmongCopies(values);
            long missing = Arrays.stream(values).filter(Double::isNaN).count();
            if (missing > 0) {
                builder.addNotice("The cell array " + UndeclaredText.quote(name) + " has no value for " + missing
                        + " cells, which hold NaN.");
            }
            builder.addCellArray(name, values);
        });
    }
}
