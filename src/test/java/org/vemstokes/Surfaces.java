package org.vemstokes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.vemstokes.mesh.Vector3;

/** Triangles for tests, and the STL files of them. */
public final class Surfaces {
    private Surfaces() {}

    /** An open tube from the origin, as a prism with so many sides and the cross-section of a circle of this radius. */
    public static List<Vector3[]> tube(Vector3 axis, double radius, int sides) {
        Vector3 u = axis.cross(Vector3.of(0.1, 0.2, 1));
        Vector3 v = axis.cross(u);
        double turn = 2 * Math.PI / sides;
        double corner = radius * Math.sqrt(turn / Math.sin(turn));
        IntFunction<Vector3> ring = i -> u.times(corner * Math.cos(turn * (i % sides)) / u.norm())
                .plus(v.times(corner * Math.sin(turn * (i % sides)) / v.norm()));
        List<Vector3[]> triangles = new ArrayList<>();
        for (int i = 0; i < sides; i++) {
            triangles.addAll(quadrilateral(
                    ring.apply(i),
                    ring.apply(i + 1),
                    ring.apply(i + 1).plus(axis),
                    ring.apply(i).plus(axis)));
        }
        return triangles;
    }

    /** Two triangles for each side of a parallelepiped, from the lower side across its first edge to the upper across its third. */
    public static List<Vector3[]> brick(Vector3 corner, Vector3... edges) {
        List<Vector3[]> triangles = new ArrayList<>();
        for (int side = 0; side < 6; side++) {
            Vector3 first = corner.plus(edges[side / 2].times(side % 2));
            Vector3 u = edges[(side / 2 + 1) % 3];
            Vector3 v = edges[(side / 2 + 2) % 3];
            triangles.addAll(quadrilateral(first, first.plus(u), first.plus(u).plus(v), first.plus(v)));
        }
        return triangles;
    }

    public static List<Vector3[]> cube(double x, double y, double z, double side) {
        return brick(Vector3.of(x, y, z), Vector3.of(side, 0, 0), Vector3.of(0, side, 0), Vector3.of(0, 0, side));
    }

    private static List<Vector3[]> quadrilateral(Vector3 a, Vector3 b, Vector3 c, Vector3 d) {
        return List.of(new Vector3[] {a, b, c}, new Vector3[] {a, c, d});
    }

    public static String text(String name, List<Vector3[]> triangles) {
        StringBuilder text = new StringBuilder("solid " + name + "\n");
        for (Vector3[] triangle : triangles) {
            text.append(" facet normal 0 0 0\n  outer loop\n");
            for (Vector3 corner : triangle) {
                text.append("   vertex " + corner.x() + " " + corner.y() + " " + corner.z() + "\n");
            }
            text.append("  endloop\n endfacet\n");
        }
        return text.append("endsolid " + name + "\n").toString();
    }

    /** Its header begins with "solid", as those of some exporters do. */
    public static byte[] binary(List<Vector3[]> triangles) {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * triangles.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("solid part".getBytes(StandardCharsets.US_ASCII)).position(80).putInt(triangles.size());
        for (Vector3[] triangle : triangles) {
            bytes.position(bytes.position() + 12);
            for (Vector3 corner : triangle) {
                bytes.putFloat((float) corner.x()).putFloat((float) corner.y()).putFloat((float) corner.z());
            }
            bytes.putShort((short) 0);
        }
        return bytes.array();
    }

    public static Path write(Path folder, String text) {
        return write(folder, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path folder, byte[] bytes) {
        try {
            return Files.write(folder.resolve("part.stl"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
