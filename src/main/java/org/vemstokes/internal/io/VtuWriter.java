package org.vemstokes.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;

/**
 * Writes a mesh as VTK's standard cells if it has no others, since meshio reads no mixture of them with polyhedra.
 * Polyhedra have outward faces, in the layout that old and new versions of VTK both read.
 */
public final class VtuWriter {
    private static final byte POLYHEDRON = 42;
    private static final int GRAIN = 4096;
    private static final byte TRIANGLE = 5;
    private static final byte POLYGON = 7;
    private static final byte QUADRILATERAL = 9;
    private static final byte QUADRATIC_TETRAHEDRON = 24;
    private static final String HEAD = VtuArrays.head("UnstructuredGrid") + "  <UnstructuredGrid>\n";
    private static final String TAIL = "    </Piece>\n  </UnstructuredGrid>\n</VTKFile>\n";

    private VtuWriter() {}

    public static void write(Path file, PolyMesh mesh, List<VtuField> pointData, List<VtuField> cellData) {
        double[] points = new double[3 * mesh.vertexCount()];
        Arrays.setAll(points, i -> mesh.coordinate(i / 3, i % 3));
        write(
                file,
                points,
                mesh.cellCount(),
                pointData,
                cellData,
                arrays -> writeCells(arrays, mesh, Parallel.ambient()));
    }

    /** Each has ten nodes, in VTK's order. */
    public static void writeQuadraticTetrahedra(
            Path file, double[] points, int[] nodes, List<VtuField> pointData, List<VtuField> cellData) {
        byte[] types = new byte[nodes.length / 10];
        Arrays.fill(types, QUADRATIC_TETRAHEDRON);
        write(file, points, types.length, pointData, cellData, arrays -> {
            arrays.markup("      <Cells>\n");
            arrays.write("connectivity", nodes);
            arrays.write(
                    "offsets",
                    IntStream.rangeClosed(1, types.length)
                            .map(cell -> 10 * cell)
                            .toArray());
            arrays.write("types", types);
            arrays.markup("      </Cells>\n");
        });
    }

    private interface Cells {
        void writeTo(VtuArrays arrays) throws IOException;
    }

    private static void write(
            Path file, double[] points, int count, List<VtuField> pointData, List<VtuField> cellData, Cells cells) {
        checkSizes(pointData, points.length / 3);
        checkSizes(cellData, count);
        OutputFile.write(file, out -> {
            VtuArrays arrays = new VtuArrays(out, Parallel.ambient());
            arrays.markup(HEAD + "    <Piece NumberOfPoints=\"" + points.length / 3 + "\" NumberOfCells=\"" + count
                    + "\">\n");
            writeFields(arrays, "PointData", pointData);
            writeFields(arrays, "CellData", cellData);
            writeFields(arrays, "Points", List.of(new VtuField("Points", 3, points)));
            cells.writeTo(arrays);
            arrays.markup(TAIL);
        });
    }

    /** Writes some faces as cells, with an array named "group". The field data give each group's number under its name. */
    public static void writeFaces(
            Path file, PolyMesh mesh, int[] faces, List<String> groups, int[] groupOfFace, List<VtuField> faceData) {
        checkSizes(faceData, faces.length);
        IntIndex used = new IntIndex();
        int[][] rows = new int[faces.length][];
        byte[] types = new byte[faces.length];
        for (int i = 0; i < faces.length; i++) {
            int face = faces[i];
            rows[i] = new int[mesh.faceSize(face)];
            Arrays.setAll(rows[i], corner -> used.add(mesh.faceVertex(face, corner)));
            types[i] = rows[i].length == 3 ? TRIANGLE : rows[i].length == 4 ? QUADRILATERAL : POLYGON;
        }
        double[] points = new double[3 * used.size()];
        Arrays.setAll(points, i -> mesh.coordinate(used.key(i / 3), i % 3));
        OutputFile.write(file, out -> {
            VtuArrays arrays = new VtuArrays(out, Parallel.ambient());
            arrays.markup(HEAD);
            arrays.writeLabels(groups);
            arrays.markup("    <Piece NumberOfPoints=\"" + used.size() + "\" NumberOfCells=\"" + faces.length
                    + "\">\n      <CellData>\n");
            arrays.write("group", groupOfFace);
            for (VtuField field : faceData) {
                arrays.write(field);
            }
            arrays.markup("      </CellData>\n");
            writeFields(arrays, "Points", List.of(new VtuField("Points", 3, points)));
            arrays.markup("      <Cells>\n");
            writeRows(arrays, "connectivity", "offsets", rows);
            arrays.write("types", types);
            arrays.markup("      </Cells>\n" + TAIL);
        });
    }

    private static void checkSizes(List<VtuField> fields, int tuples) {
        for (VtuField field : fields) {
            if (field.components() < 1 || field.values().length != (long) field.components() * tuples) {
                throw new IllegalArgumentException(field.name() + " has " + field.values().length + " values, not "
                        + tuples + " times " + field.components());
            }
        }
    }

    private static void writeFields(VtuArrays arrays, String element, List<VtuField> fields) throws IOException {
        arrays.markup("      <" + element + ">\n");
        for (VtuField field : fields) {
            arrays.write(field);
        }
        arrays.markup("      </" + element + ">\n");
    }

    private static void writeCells(VtuArrays arrays, PolyMesh mesh, Parallel parallel) throws IOException {
        int[][] rows = new int[mesh.cellCount()][];
        byte[] types = new byte[rows.length];
        arrays.markup("      <Cells>\n");
        parallel.forRanges(rows.length, GRAIN, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                rows[cell] = StandardCells.corners(mesh, cell);
                types[cell] = StandardCells.type(rows[cell].length);
            }
        });
        if (Arrays.stream(rows).allMatch(corners -> corners.length > 0)) {
            writeRows(arrays, "connectivity", "offsets", rows);
            arrays.write("types", types);
        } else {
            Arrays.fill(types, POLYHEDRON);
            writePolyhedra(arrays, mesh, types, parallel);
        }
        arrays.markup("      </Cells>\n");
    }

    private static void writePolyhedra(VtuArrays arrays, PolyMesh mesh, byte[] types, Parallel parallel)
            throws IOException {
        int[][] rows = new int[mesh.cellCount()][];
        parallel.forRanges(rows.length, GRAIN, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                rows[cell] = vertices(mesh, cell);
            }
        });
        writeRows(arrays, "connectivity", "offsets", rows);
        arrays.write("types", types);
        parallel.forRanges(rows.length, GRAIN, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                rows[cell] = faceStream(mesh, cell);
            }
        });
        writeRows(arrays, "faces", "faceoffsets", rows);
    }

    private static void writeRows(VtuArrays arrays, String name, String endsName, int[][] rows) throws IOException {
        int[] ends = new int[rows.length];
        int total = 0;
        for (int i = 0; i < rows.length; i++) {
            total = Math.addExact(total, rows[i].length);
            ends[i] = total;
        }
        int[] joined = new int[total];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, joined, ends[i] - rows[i].length, rows[i].length);
        }
        arrays.write(name, joined);
        arrays.write(endsName, ends);
    }

    private static int[] vertices(PolyMesh mesh, int cell) {
        int[] all = new int[cornerCount(mesh, cell)];
        int at = 0;
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            for (int j = 0; j < mesh.faceSize(face); j++) {
                all[at++] = mesh.faceVertex(face, j);
            }
        }
        Arrays.sort(all);
        int distinct = 1;
        for (int i = 1; i < all.length; i++) {
            if (all[i] != all[i - 1]) {
                all[distinct++] = all[i];
            }
        }
        return Arrays.copyOf(all, distinct);
    }

    /** The number of faces, then each face's size and vertices. */
    private static int[] faceStream(PolyMesh mesh, int cell) {
        int[] stream = new int[1 + mesh.cellSize(cell) + cornerCount(mesh, cell)];
        int at = 0;
        stream[at++] = mesh.cellSize(cell);
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            int size = mesh.faceSize(face);
            boolean outward = mesh.faceOwner(face) == cell;
            stream[at++] = size;
            for (int j = 0; j < size; j++) {
                stream[at++] = mesh.faceVertex(face, outward ? j : size - 1 - j);
            }
        }
        return stream;
    }

    private static int cornerCount(PolyMesh mesh, int cell) {
        int corners = 0;
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            corners += mesh.faceSize(mesh.cellFace(cell, i));
        }
        return corners;
    }
}
