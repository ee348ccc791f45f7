package org.vemstokes.internal.io.stl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.surface.ClosedSurface;
import org.vemstokes.internal.surface.Triangle;
import org.vemstokes.mesh.Vector3;

/** Reads an STL file, ASCII or binary. Its normals are not used. */
public final class StlReader {
    /** The group of a solid that has no name. */
    public static final String WALL = "wall";

    private static final int HEADER = 84;
    private static final int RECORD = 50;

    private final Source source;
    private final List<Triangle> triangles = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    private StlReader(Source source) {
        this.source = source;
    }

    public static ClosedSurface read(Path file, Parallel parallel) {
        StlReader reader = new StlReader(Source.open(file));
        reader.read();
        try {
            return ClosedSurface.of(reader.triangles, reader.names, parallel);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private void read() {
        byte[] bytes = source.bytes();
        // Some binary files begin with "solid" too, but no text has a zero byte, as their count of triangles does.
        boolean binary =
                IntStream.range(0, Math.min(bytes.length, HEADER + RECORD)).anyMatch(i -> bytes[i] == 0);
        if (!binary && source.atEnd()) {
            throw refusal("the file is empty");
        }
        if (binary || (bytes.length >= HEADER && bytes.length == HEADER + RECORD * count(bytes))) {
            readBinary(bytes);
        } else {
            readText();
        }
        if (triangles.isEmpty()) {
            throw refusal("the surface is empty: it has no triangle");
        }
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(source.file() + ": " + cause);
    }

    private static long count(byte[] bytes) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER - Integer.BYTES));
    }

    private void readBinary(byte[] bytes) {
        if (bytes.length < HEADER) {
            throw refusal("the file is truncated: it ends within the header of a binary STL file");
        }
        int held = (bytes.length - HEADER) / RECORD;
        // A writer that streams may leave the count at zero.
        long count = count(bytes) == 0 ? held : count(bytes);
        if (count != held) {
            throw refusal((count > held ? "the file is truncated, or no STL file" : "the file is damaged")
                    + ": its header announces " + count + " triangles, and it holds " + held);
        }
        names.add(WALL);
        source.useBinary(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            source.moveTo(HEADER + RECORD * i + 3 * Float.BYTES);
            triangles.add(new Triangle(point(), point(), point(), 0));
        }
    }

    private Vector3 point() {
        return Vector3.of(
                source.coordinate(NumberType.FLOAT32),
                source.coordinate(NumberType.FLOAT32),
                source.coordinate(NumberType.FLOAT32));
    }

    private void readText() {
        do {
            if (!source.lookingAt("solid")) {
                throw source.error("expected \"solid\", with which each part of an ASCII STL file begins");
            }
            source.skip("solid".length(), "solid");
            String name = restOfLine("facet\\s+normal|endsolid");
            while (!accept("endsolid")) {
                readFacet(name.isEmpty() ? WALL : name);
            }
            restOfLine("solid");
        } while (!source.atEnd());
    }

    /** Up to a keyword, since a whole file may be one line. */
    private String restOfLine(String keywords) {
        byte[] bytes = source.bytes();
        int from = source.position();
        int to = from;
        while (to < bytes.length && to < from + 1000 && bytes[to] != '\n' && bytes[to] != '\r') {
            to++;
        }
        Matcher keyword = Pattern.compile("(?i)\\s(" + keywords + ")\\s.*\\d")
                .matcher(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1));
        to = keyword.find() ? from + keyword.start() : to;
        source.moveTo(to);
        return UndeclaredText.decode(Arrays.copyOfRange(bytes, from, to), onlyAName -> {})
                .strip()
                .replaceAll("\\s+", " ");
    }

    private void readFacet(String name) {
        expect("facet");
        if (accept("normal")) {
            // Degenerate triangles have normals such as "-nan(ind)" or "1.#QNAN".
            for (int i = 0; i < 3 && !source.lookingAt("outer"); i++) {
                source.word("a normal");
            }
        }
        expect("outer");
        expect("loop");
        if (!names.contains(name)) {
            names.add(name);
        }
        triangles.add(new Triangle(vertex(), vertex(), vertex(), names.indexOf(name)));
        expect("endloop");
        expect("endfacet");
    }

    private Vector3 vertex() {
        expect("vertex");
        return point();
    }

    private boolean accept(String keyword) {
        boolean found = source.lookingAt(keyword);
        if (found) {
            source.skip(keyword.length(), keyword);
        }
        return found;
    }

    private void expect(String keyword) {
        if (!accept(keyword)) {
            if (source.indexOf("\n", source.position()) < 0 && source.remaining() < "endfacet".length()) {
                throw source.error("the file is truncated: it ends before \"endsolid\"");
            }
            source.word(keyword);
            throw source.unexpected("\"" + keyword + "\"");
        }
    }
}
