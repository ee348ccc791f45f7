package org.vemstokes.internal.io.foam;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** The files of one polyMesh: a whole mesh, or one processor's part. */
final class FoamMesh {
    final FoamFolder folder;
    final IntRows faces;
    final List<Patches.Patch> patches;
    private final double[] xyz;
    private final int[] owner;
    private final int[] neighbour;

    FoamMesh(FoamFolder folder, Consumer<String> notices) {
        this.folder = folder;
        xyz = readPoints(folder.open("points"));
        faces = readFaces(folder.open("faces"), pointCount());
        owner = readOwners(folder.open("owner"), faces.count());
        neighbour = readNeighbours(folder.open("neighbour"), owner);
        patches = Patches.read(folder.open("boundary"), faces.count(), neighbour.length, notices);
    }

    int pointCount() {
        return xyz.length / 3;
    }

    int cellCount() {
        return 1
                + Math.max(
                        Arrays.stream(owner).max().orElse(-1),
                        Arrays.stream(neighbour).max().orElse(-1));
    }

    int owner(int face) {
        return owner[face];
    }

    Vector3 point(int point) {
        return Vector3.of(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
    }

    /** A face by the builder's numbers, which {@code vertices} gives for each point. */
    int[] face(int face, int[] vertices) {
        int[] loop = faces.row(face);
        Arrays.setAll(loop, i -> vertices[loop[i]]);
        return loop;
    }

    /** Adds the cells and their zones to a builder that has {@code firstCell} cells. */
    void addTo(MeshBuilder builder, int[] vertices, int firstCell) {
        addCells(builder, vertices);
        if (folder.has("cellZones")) {
            FoamFile zones = folder.open("cellZones");
            int cells = cellCount();
            zones.readList("zones", () -> readZone(zones, firstCell, cells, builder));
            zones.expectEnd();
        }
    }

    private static double[] readPoints(FoamFile file) {
        DoubleStream.Builder xyz = DoubleStream.builder();
        Source source = file.source();
        file.readNumbers("points", unused -> {
            if (!source.isBinary()) {
                source.expect('(');
            }
            for (int axis = 0; axis < 3; axis++) {
                xyz.add(source.coordinate(file.scalarType()));
            }
            if (!source.isBinary()) {
                source.expect(')');
            }
        });
        file.expectEnd();
        return xyz.build().toArray();
    }

    private static IntRows readFaces(FoamFile file, int points) {
        IntRows.Builder faces = new IntRows.Builder();
        if (file.className().equals("faceCompactList")) {
            int[] offsets = file.readLabels("an offset", 0, Integer.MAX_VALUE, 1);
            int[] labels = file.readLabels("a point label", 0, points - 1, 0);
            if (offsets.length > 0 && (offsets[0] != 0 || offsets[offsets.length - 1] != labels.length)) {
                throw file.source().error("the offsets must run from 0 to the " + labels.length + " point labels");
            }
            for (int i = 0; i + 1 < offsets.length; i++) {
                checkFaceSize(file, i, offsets[i + 1] > labels.length ? -1 : offsets[i + 1] - offsets[i]);
                faces.addRow(Arrays.copyOfRange(labels, offsets[i], offsets[i + 1]));
            }
        } else {
            file.readList("faces", () -> {
                int[] face = file.readLabels("a point label", 0, points - 1, 0);
                checkFaceSize(file, faces.count(), face.length);
                faces.addRow(face);
            });
        }
        file.expectEnd();
        return faces.view();
    }

    private static void checkFaceSize(FoamFile file, int face, int size) {
        if (size < 3) {
            throw file.source().error("face " + face + (size < 0 ? " has a wrong offset" : " has fewer than 3 points"));
        }
    }

    private static int[] readOwners(FoamFile file, int faces) {
        int[] owner = file.readLabels("a cell label", 0, faces - 1, faces);
        if (owner.length != faces) {
            throw file.source().error("there are " + owner.length + " owners for " + faces + " faces");
        }
        file.expectEnd();
        return owner;
    }

    /** One cell for each internal face. Old versions of OpenFOAM add -1 for each boundary face. */
    private static int[] readNeighbours(FoamFile file, int[] owner) {
        int[] neighbour = file.readLabels("a cell label", -1, owner.length - 1, owner.length);
        if (neighbour.length > owner.length) {
            throw file.source().error("there are " + neighbour.length + " neighbours for " + owner.length + " faces");
        }
        int internal = neighbour.length;
        while (internal > 0 && neighbour[internal - 1] < 0) {
            internal--;
        }
        for (int face = 0; face < internal; face++) {
            if (neighbour[face] < 0 || neighbour[face] == owner[face]) {
                throw file.source()
                        .error("internal face " + face + " of cell " + owner[face] + " has the neighbour "
                                + neighbour[face]);
            }
        }
        file.expectEnd();
        return Arrays.copyOf(neighbour, internal);
    }

    private void addCells(MeshBuilder builder, int[] vertices) {
        int count = cellCount();
        int[] sizes = new int[count];
        Arrays.stream(owner).forEach(cell -> sizes[cell]++);
        Arrays.stream(neighbour).forEach(cell -> sizes[cell]++);
        int[] next = new int[count + 1];
        for (int cell = 0; cell < count; cell++) {
            if (sizes[cell] < 4) {
                throw new InvalidInputException(
                        folder.path() + ": owner and neighbour give cell " + cell + " only " + sizes[cell] + " faces");
            }
            next[cell + 1] = next[cell] + sizes[cell];
        }
        // Faces point out of their owner. For the neighbour they are listed by their complement, to be turned.
        int[] byCell = new int[next[count]];
        for (int face = 0; face < owner.length; face++) {
            byCell[next[owner[face]]++] = face;
            if (face < neighbour.length) {
                byCell[next[neighbour[face]]++] = ~face;
            }
        }
        for (int cell = 0; cell < count; cell++) {
            int[][] loops = new int[sizes[cell]][];
            for (int i = 0; i < loops.length; i++) {
                int face = byCell[next[cell] - loops.length + i];
                loops[i] = face >= 0 ? face(face, vertices) : reversed(face(~face, vertices));
            }
            builder.addPolyhedron(loops);
        }
    }

    private static int[] reversed(int[] loop) {
        int[] reversed = new int[loop.length];
        Arrays.setAll(reversed, i -> loop[loop.length - 1 - i]);
        return reversed;
    }

    private static void readZone(FoamFile file, int firstCell, int cells, MeshBuilder builder) {
        Source source = file.source();
        String name = file.name(builder::addNotice);
        source.enter("zone " + UndeclaredText.quote(name));
        source.expect('{');
        while (!source.accept('}')) {
            String key = source.word("a keyword or '}'");
            if (key.equals("cellLabels")) {
                if (source.lookingAt("List<")) {
                    source.expect("List<label>");
                }
                for (int cell : file.readLabels("a cell label", 0, cells - 1, cells)) {
                    builder.addToRegion(name, firstCell + cell);
                }
                source.expect(';');
            } else if (!key.equals(";")) {
                file.skipValue();
            }
        }
        source.enter("");
    }
}
