package org.vemstokes.internal.io.vtk;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** The point, cell and field data of a legacy VTK file. Scalar cell arrays are kept and the rest is passed. */
final class LegacyAttributes {
    private final Source source;
    private final LegacyArrays arrays;
    private final MeshBuilder builder;
    private final Map<String, double[]> cellArrays = new LinkedHashMap<>();
    private boolean ofCells;
    private int tuples;

    LegacyAttributes(Source source, LegacyArrays arrays, MeshBuilder builder) {
        this.source = source;
        this.arrays = arrays;
        this.builder = builder;
    }

    Map<String, double[]> cellArrays() {
        return cellArrays;
    }

    void read(String keyword) {
        String colourType = source.isBinary() ? "unsigned_char" : "float";
        switch (keyword) {
            case "CELL_DATA", "POINT_DATA" -> {
                ofCells = keyword.equals("CELL_DATA");
                tuples = source.count("tuples", 0);
            }
            case "SCALARS" -> readScalars();
            case "FIELD" -> readField();
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> skipTyped(1);
            case "VECTORS", "NORMALS" -> skipTyped(3);
            case "TENSORS6" -> skipTyped(6);
            case "TENSORS" -> skipTyped(9);
            case "TEXTURE_COORDINATES" -> {
                source.token("a name");
                int components = readComponents();
                arrays.attribute(arrays.readType(), tuples, components);
            }
            case "COLOR_SCALARS" -> readColours(colourType);
            case "LOOKUP_TABLE" -> {
                source.token("a name");
                arrays.attribute(colourType, source.count("colours", 4), 4);
            }
            default -> throw source.unexpected("a keyword such as POINTS, CELLS or SCALARS");
        }
    }

    private void skipTyped(int components) {
        source.token("a name");
        arrays.attribute(arrays.readType(), tuples, components);
    }

    private void readScalars() {
        byte[] name = source.token("a name");
        String type = arrays.readType();
        int components = source.atLineEnd() ? 1 : readComponents();
        int afterHeader = source.position();
        if (source.lookingAt("LOOKUP_TABLE")) {
            source.expect("LOOKUP_TABLE");
            source.token("a name");
        } else {
            source.moveTo(afterHeader);
        }
        readArray(name, type, tuples, components);
    }

    /** VTK writes any scalars of one byte as colours, which text gives as fractions of 255. */
    private void readColours(String type) {
        byte[] name = source.token("a name");
        int components = readComponents();
        double[] values = arrays.reals(type, tuples, components);
        if (!source.isBinary()) {
            Arrays.setAll(values, i -> Math.rint(255 * values[i]));
        }
        keep(name, values, components);
    }

    private void readField() {
        source.token("a name");
        for (int left = source.count("arrays", 1); left > 0; left--) {
            if (source.lookingAt("NULL_ARRAY")) {
                source.line();
                continue;
            }
            byte[] name = source.token("a name");
            int components = readComponents();
            int length = source.count("tuples", 0);
            readArray(name, arrays.readType(), length, components);
        }
    }

    private void readArray(byte[] name, String type, int length, int components) {
        keep(name, arrays.attribute(type, length, components), components);
    }

    private void keep(byte[] name, double @Nullable [] values, int components) {
        if (ofCells && components == 1 && values != null) {
            cellArrays.put(UndeclaredText.decode(unescape(name), builder::addNotice), values);
            if ((long) cellArrays.size() * values.length > Limits.CELL_VALUES) {
                throw source.error("the cell arrays exceed the limit of " + Limits.CELL_VALUES + " values");
            }
        }
    }

    private int readComponents() {
        return source.checkRange(source.integer("a count"), 1, Limits.ITEMS, "the number of components");
    }

    /** VTK writes spaces and bytes outside ASCII as %XX. */
    private static byte[] unescape(byte[] name) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        int at = 0;
        while (at < name.length) {
            if (name[at] == '%'
                    && at + 2 < name.length
                    && HexFormat.isHexDigit(name[at + 1])
                    && HexFormat.isHexDigit(name[at + 2])) {
                plain.write(16 * HexFormat.fromHexDigit(name[at + 1]) + HexFormat.fromHexDigit(name[at + 2]));
                at += 3;
            } else {
                plain.write(name[at++]);
            }
        }
        return plain.toByteArray();
    }
}
