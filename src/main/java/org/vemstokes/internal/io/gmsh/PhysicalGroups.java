package org.vemstokes.internal.io.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.Syntax;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Physical surfaces and volumes. They are named last, since $PhysicalNames may follow $Elements. */
final class PhysicalGroups {
    private final Map<Long, String> surfaceNames = new HashMap<>();
    private final Map<Long, String> volumeNames = new HashMap<>();
    private final Map<Long, List<int[]>> surfaces = new TreeMap<>();
    private final Map<Long, IntStream.Builder> volumes = new TreeMap<>();
    private final MeshBuilder builder;

    PhysicalGroups(MeshBuilder builder) {
        this.builder = builder;
    }

    /** Reads $PhysicalNames, which is text in binary files too. */
    void readNames(Source source) {
        int count = source.count("names", 3);
        for (int i = 0; i < count; i++) {
            long dimension = source.integer("a dimension");
            long tag = source.integer("a physical tag");
            String name = UndeclaredText.decode(unquote(source.line()), builder::addNotice);
            if (dimension == 2 && !name.isBlank()) {
                surfaceNames.put(tag, name);
                surfaces.computeIfAbsent(tag, unused -> new ArrayList<>());
            } else if (dimension == 3 && !name.isBlank()) {
                volumeNames.put(tag, name);
            }
        }
    }

    static byte[] unquote(byte[] line) {
        int from = 0;
        int to = line.length;
        while (from < to && Syntax.isSpace(line[from])) {
            from++;
        }
        while (from < to && Syntax.isSpace(line[to - 1])) {
            to--;
        }
        int quote = to - from >= 2 && line[from] == '"' && line[to - 1] == '"' ? 1 : 0;
        return Arrays.copyOfRange(line, from + quote, to - quote);
    }

    void addFace(long tag, int[] corners) {
        surfaces.computeIfAbsent(tag, unused -> new ArrayList<>()).add(corners);
    }

    void addCell(long tag, int cell) {
        volumes.computeIfAbsent(tag, unused -> IntStream.builder()).add(cell);
    }

    void finish() {
        Set<String> takenBySurfaces = new HashSet<>(surfaceNames.values());
        surfaces.forEach((tag, faces) -> {
            String name = surfaceNames.getOrDefault(tag, numberAsName(tag, takenBySurfaces));
            builder.addBoundaryGroup(name);
            faces.forEach(face -> builder.addBoundaryFace(name, face));
            if (faces.isEmpty()) {
                builder.addNotice("The physical surface " + UndeclaredText.quote(name)
                        + " has no elements (MSH 2.2 loses them when Mesh.SaveAll is set).");
            }
        });
        Set<String> takenByVolumes = new HashSet<>(volumeNames.values());
        volumes.forEach((tag, cells) -> {
            String name = volumeNames.getOrDefault(tag, numberAsName(tag, takenByVolumes));
            cells.build().forEach(cell -> builder.addToRegion(name, cell));
        });
    }

    /** Keeps the unnamed group 7 apart from another group that is named "7". */
    private static String numberAsName(long tag, Set<String> taken) {
        String name = Long.toString(tag);
        while (taken.contains(name)) {
            name = "#" + name;
        }
        return name;
    }
}
