package org.vemstokes.internal.io.vtk;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Reads an unstructured grid from a VTK XML file, or from those that a .pvtu file lists. */
public final class VtuReader {
    private final DataArrays arrays;
    private final Totals totals;

    /** What all pieces hold together. */
    private static final class Totals {
        long points;
        long cells;
        long cellValues;
    }

    private VtuReader(DataArrays arrays, Totals totals) {
        this.arrays = arrays;
        this.totals = totals;
    }

    public static void read(Path file, Source source, MeshBuilder builder) {
        VtuDocument document = VtuDocument.parse(source, builder::addNotice);
        Totals totals = new Totals();
        List<Piece> pieces = new ArrayList<>();
        if (document.root().attribute("type", "").equals("PUnstructuredGrid")) {
            for (XmlElement piece : document.root().child("PUnstructuredGrid").children("Piece")) {
                Source part = Source.open(fileOf(piece, file));
                pieces.addAll(readPieces(part, VtuDocument.parse(part, builder::addNotice), totals));
            }
        } else {
            pieces.addAll(readPieces(source, document, totals));
        }
        Grid.assemble(source.file(), pieces, builder);
    }

    /** The files that a list of pieces names. */
    public static List<Path> pieceFiles(Path index) {
        return VtuDocument.parse(Source.open(index), unused -> {}).root().children("PUnstructuredGrid").stream()
                .flatMap(grid -> grid.children("Piece").stream())
                .map(piece -> fileOf(piece, index))
                .toList();
    }

    private static Path fileOf(XmlElement piece, Path index) {
        String name = piece.attribute("Source", "").replace('\\', '/');
        try {
            Path file = index.resolveSibling(name);
            if (!Files.isRegularFile(file)) {
                throw piece.error(name.isEmpty() ? "it has no Source" : "its file " + file + " is missing");
            }
            return file;
        } catch (InvalidPathException e) {
            throw piece.error("its Source " + UndeclaredText.quote(name) + " is no path here");
        }
    }

    private static List<Piece> readPieces(Source source, VtuDocument document, Totals totals) {
        XmlElement root = document.root();
        String type = root.attribute("type", "UnstructuredGrid");
        if (!type.equals("UnstructuredGrid")) {
            throw root.error(VtuDocument.notAGrid(type));
        }
        if (document.appended() >= 0 && source.indexOf("</AppendedData", document.appended()) < 0) {
            throw root.child("AppendedData").error("it has no end tag: the file is truncated");
        }
        VtuReader reader =
                new VtuReader(new DataArrays(source.file(), new BinaryArrays(document, source.bytes())), totals);
        List<Piece> pieces = new ArrayList<>();
        for (XmlElement piece : root.child("UnstructuredGrid").children("Piece")) {
            int cellCount = piece.count("NumberOfCells", "", Limits.ITEMS);
            if (cellCount > 0) {
                pieces.add(reader.readPiece(piece, piece.count("NumberOfPoints", "", Limits.ITEMS), cellCount));
            }
        }
        return pieces;
    }

    private Piece readPiece(XmlElement piece, int pointCount, int cellCount) {
        totals.points += pointCount;
        totals.cells += cellCount;
        if (Math.max(totals.points, totals.cells) > Limits.ITEMS) {
            throw piece.error("the pieces together exceed the limit of " + Limits.ITEMS + " points or cells");
        }
        XmlElement coordinates = piece.child("Points").child("DataArray");
        int components = coordinates.count("NumberOfComponents", "3", Limits.ITEMS);
        if (components != 3) {
            throw coordinates.error("the points have " + components + " coordinates: a 3D mesh is needed");
        }
        double[] xyz = arrays.reals(coordinates, 3 * pointCount);
        XmlElement topology = piece.child("Cells");
        int[] types = arrays.integers(topology.array("types"), cellCount);
        Rows connectivity = readRows(topology, "connectivity", "offsets", cellCount, false);
        return new Piece(
                piece.place(),
                xyz,
                types,
                connectivity,
                readPolyhedra(topology, types),
                readCellArrays(piece, cellCount));
    }

    private Polyhedra readPolyhedra(XmlElement topology, int[] types) {
        if (Arrays.stream(types).noneMatch(type -> CellType.of(type) == CellType.POLYHEDRON)) {
            return new Polyhedra.Streams(new Rows(new int[0], new int[0]));
        }
        if (topology.findArray("polyhedron_to_faces") == null) {
            return new Polyhedra.Streams(readRows(topology, "faces", "faceoffsets", types.length, true));
        }
        Rows facesOfCell = readRows(topology, "polyhedron_to_faces", "polyhedron_offsets", types.length, true);
        int faceCount = arrays.length(topology.array("face_offsets"));
        return new Polyhedra.Indexed(
                readRows(topology, "face_connectivity", "face_offsets", faceCount, false), facesOfCell);
    }

    /** With {@code gaps}, an offset of -1 or 0 marks an empty row: a cell that is no polyhedron. */
    private Rows readRows(XmlElement topology, String valuesName, String endsName, int count, boolean gaps) {
        XmlElement endsArray = topology.array(endsName);
        int[] ends = arrays.integers(endsArray, count);
        for (int i = 0; gaps && i < count; i++) {
            if (ends[i] <= 0) {
                ends[i] = i == 0 ? 0 : ends[i - 1];
            }
        }
        String fault = Rows.faultOf(ends);
        if (!fault.isEmpty()) {
            throw endsArray.error(fault);
        }
        return new Rows(arrays.integers(topology.array(valuesName), Rows.total(ends)), ends);
    }

    private Map<String, double[]> readCellArrays(XmlElement piece, int cellCount) {
        Map<String, double[]> scalars = new LinkedHashMap<>();
        for (XmlElement data : piece.children("CellData")) {
            for (XmlElement array : data.children("DataArray")) {
                String name = array.attribute("Name", "");
                boolean scalar =
                        array.attribute("NumberOfComponents", "1").strip().matches("1?");
                if (scalar && DataArrays.holdsNumbers(array) && !name.isBlank() && !scalars.containsKey(name)) {
                    totals.cellValues += cellCount;
                    if (totals.cellValues > Limits.CELL_VALUES) {
                        throw array.error("the cell arrays exceed the limit of " + Limits.CELL_VALUES + " values");
                    }
                    scalars.put(name, arrays.reals(array, cellCount));
                }
            }
        }
        return scalars;
    }
}
