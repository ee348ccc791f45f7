package org.vemstokes.internal.io.rf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.Syntax;
import org.vemstokes.internal.io.scan.TagIndex;
import org.vemstokes.mesh.MeshBuilder;

/** Reads the RF (region-face) format: points in a .node file, and cells by their faces in an .ele file. */
public final class RfReader {
    private RfReader() {}

    /** Reads the pair of files, given either. */
    public static void read(Path path, MeshBuilder builder) {
        TagIndex vertices = readNodes(open(path, "node"), builder);
        readCells(open(path, "ele"), vertices, builder);
    }

    public static List<Path> files(Path path) {
        return List.of(withExtension(path, "node"), withExtension(path, "ele"));
    }

    private static Source open(Path given, String extension) {
        Source source = Source.open(withExtension(given, extension));
        source.use(Syntax.HASH_COMMENTS);
        return source;
    }

    private static Path withExtension(Path given, String extension) {
        String name = String.valueOf(given.getFileName());
        String stem = name.replaceFirst("(?i)(ele|node)(\\.gz)?$", "");
        String ending = "(?i)" + extension + "(\\.gz)?";
        if (name.substring(stem.length()).matches(ending)) {
            return given;
        }
        if (Files.exists(given.resolveSibling(stem + extension))) {
            return given.resolveSibling(stem + extension);
        }
        String missing = given + ": there is no " + stem + extension + " beside it";
        try (Stream<Path> siblings = Files.list(given.toAbsolutePath().resolveSibling(""))) {
            return siblings.map(sibling -> String.valueOf(sibling.getFileName()))
                    .filter(other -> other.startsWith(stem)
                            && other.substring(stem.length()).matches(ending))
                    .sorted()
                    .findFirst()
                    .map(given::resolveSibling)
                    .orElseThrow(() -> new InvalidInputException(missing));
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(missing, e);
        }
    }

    private static TagIndex readNodes(Source source, MeshBuilder builder) {
        int count = source.count("points", 4);
        long dimension = source.integer("the dimension");
        if (dimension != 3) {
            throw source.error("the points have " + dimension + " coordinates: a 3D mesh is needed");
        }
        int extras = source.count("attributes", 1) + source.count("markers", 1);
        TagIndex vertices = new TagIndex();
        vertices.expect(count);
        for (int i = 0; i < count; i++) {
            long tag = source.integer("a point number");
            double x = source.coordinate(NumberType.FLOAT64);
            double y = source.coordinate(NumberType.FLOAT64);
            if (!vertices.put(tag, builder.addVertex(x, y, source.coordinate(NumberType.FLOAT64)))) {
                throw source.error("point " + tag + " is defined twice");
            }
            for (int extra = 0; extra < extras; extra++) {
                source.real("an attribute or marker");
            }
        }
        expectEnd(source, count + " points");
        return vertices;
    }

    private static void readCells(Source source, TagIndex vertices, MeshBuilder builder) {
        int count = source.count("cells", 2);
        long flag = source.integer("0 after the number of cells");
        if (flag == 4 || flag == 10) {
            throw source.error("this is TetGen's own .ele format, not RF; write a VTK file with tetgen -k");
        }
        for (int cell = 0; cell < count; cell++) {
            source.integer("a cell number");
            int[][] faces = new int[atLeast(4, source, "faces of a cell")][];
            for (int i = 0; i < faces.length; i++) {
                source.integer("a face number");
                faces[i] = readFace(source, vertices);
            }
            builder.addPolyhedron(faces);
        }
        expectEnd(source, count + " cells");
    }

    private static int[] readFace(Source source, TagIndex vertices) {
        int[] face = new int[atLeast(3, source, "points of a face")];
        for (int i = 0; i < face.length; i++) {
            long tag = source.integer("a point number");
            face[i] = vertices.get(tag);
            if (face[i] < 0) {
                throw source.error("point " + tag + " is not in the .node file");
            }
        }
        return face;
    }

    private static int atLeast(int least, Source source, String items) {
        int count = source.count(items, 1);
        if (count < least) {
            throw source.error("the number of " + items + " is " + count + ", but must be at least " + least);
        }
        return count;
    }

    private static void expectEnd(Source source, String announced) {
        if (!source.atEnd()) {
            source.token("the end of the file");
            throw source.unexpected("the end of the file after " + announced);
        }
    }
}
