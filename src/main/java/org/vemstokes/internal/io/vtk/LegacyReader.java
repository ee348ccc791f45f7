package org.vemstokes.internal.io.vtk;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Reads an unstructured grid from a legacy VTK file, versions 2 to 5.1, ASCII and binary. */
public final class LegacyReader {
    private final Source source;
    private final LegacyArrays arrays;
    private final LegacyAttributes attributes;
    private double @Nullable [] points;
    private @Nullable Rows cells;
    private int @Nullable [] types;

    private LegacyReader(Source source, MeshBuilder builder) {
        this.source = source;
        this.arrays = new LegacyArrays(source);
        this.attributes = new LegacyAttributes(source, arrays, builder);
    }

    public static void read(Source source, MeshBuilder builder) {
        LegacyReader reader = new LegacyReader(source, builder);
        reader.readHeader();
        while (!source.atEnd()) {
            reader.readSection();
        }
        Grid.assemble(source.file(), List.of(reader.piece()), builder);
    }

    private void readHeader() {
        if (source.peek() != '#') {
            source.token("'# vtk DataFile Version'");
            throw source.unexpected("'# vtk DataFile Version'");
        }
        source.line();
        source.line(); // The title, which may be empty.
        String encoding = source.word("ASCII or BINARY");
        if (!encoding.equalsIgnoreCase("ASCII") && !encoding.equalsIgnoreCase("BINARY")) {
            throw source.unexpected("ASCII or BINARY");
        }
        source.expect("DATASET");
        String dataset = source.word("UNSTRUCTURED_GRID");
        if (!dataset.equalsIgnoreCase("UNSTRUCTURED_GRID")) {
            throw source.error(VtuDocument.notAGrid(dataset));
        }
        if (encoding.equalsIgnoreCase("BINARY")) {
            source.useBinary(ByteOrder.BIG_ENDIAN);
        }
    }

    private void readSection() {
        String keyword = source.word("a keyword").toUpperCase(Locale.ROOT);
        source.enter(keyword.matches("[A-Z_]{5,20}6?") ? keyword : "");
        switch (keyword) {
            case "POINTS" -> {
                int count = source.count("points", 3);
                points = arrays.reals(arrays.readType(), count, 3);
            }
            case "CELLS" -> cells = readCells();
            case "CELL_TYPES" -> types = arrays.integers("int", source.count("cells", 1));
            default -> attributes.read(keyword);
        }
        source.enter("");
    }

    private Rows readCells() {
        int count = source.count("cells", 1);
        int size = source.checkRange(source.integer("a size"), 0, Integer.MAX_VALUE, "the size of the cell list");
        int afterHeader = source.position();
        if (source.lookingAt("OFFSETS")) {
            return readOffsetsAndConnectivity(count, size);
        }
        source.moveTo(afterHeader);
        int[] list = arrays.integers("int", size);
        int[] ends = new int[count];
        int read = 0;
        int kept = 0;
        for (int cell = 0; cell < count; cell++) {
            if (read == size || list[read] >= size - read) {
                throw source.error("cell " + cell + " runs past the " + size + " values announced");
            }
            int length = list[read];
            System.arraycopy(list, read + 1, list, kept, length);
            read += 1 + length;
            kept += length;
            ends[cell] = kept;
        }
        if (read != size) {
            throw source.error("the " + count + " cells take " + read + " values, not the " + size + " announced");
        }
        return new Rows(list, ends);
    }

    /** The layout of version 5.1, whose first count is that of the offsets: one more than the cells. */
    private Rows readOffsetsAndConnectivity(int count, int size) {
        source.expect("OFFSETS");
        int[] offsets = arrays.integers(arrays.readType(), count);
        String fault = Rows.faultOf(offsets);
        if (!fault.isEmpty() || Rows.total(offsets) != size || (count > 0 && offsets[0] != 0)) {
            throw source.error(fault.isEmpty() ? "the offsets must run from 0 to " + size : fault);
        }
        source.expect("CONNECTIVITY");
        return new Rows(
                arrays.integers(arrays.readType(), size), Arrays.copyOfRange(offsets, Math.min(1, count), count));
    }

    private Piece piece() {
        if (points == null || cells == null || types == null) {
            String missing = points == null ? "POINTS" : cells == null ? "CELLS" : "CELL_TYPES";
            throw source.error("the file ends without " + missing + ": it is truncated or holds no mesh");
        }
        int count = cells.size();
        if (types.length != count) {
            throw source.error("there are " + count + " CELLS but " + types.length + " CELL_TYPES");
        }
        attributes.cellArrays().forEach((name, values) -> {
            if (values.length != count) {
                throw source.error("the cell array " + UndeclaredText.quote(name) + " has " + values.length
                        + " values for " + count + " cells");
            }
        });
        return new Piece(source.file(), points, types, cells, new Polyhedra.Streams(cells), attributes.cellArrays());
    }
}
