package org.vemstokes.internal.io.gmsh;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.mesh.CellShape;

/** A Gmsh element type. Its corners are its first nodes, at any order; only cells have a shape. */
record ElementType(int dimension, @Nullable CellShape shape, int corners, int nodes) {
    private static final Map<Long, ElementType> BY_NUMBER = table();

    static ElementType of(long number, Source source) {
        ElementType type = BY_NUMBER.get(number);
        if (type == null) {
            throw source.error("element type " + number + " is not supported");
        }
        return type;
    }

    /** See {@link EdgeMiddles#add}. */
    String edges() {
        return switch (shape == null ? 0 : 1000 * corners + nodes) {
            case 4010 -> "01 12 20 30 32 31";
            case 5013, 5014 -> "01 03 04 12 14 23 24 34";
            case 6015, 6018 -> "01 02 03 12 14 25 34 35 45";
            case 8020, 8027 -> "01 03 04 12 15 23 26 37 45 47 56 67";
            default -> "";
        };
    }

    private static Map<Long, ElementType> table() {
        Map<Long, ElementType> table = new HashMap<>();
        add(table, 0, null, "15:1");
        add(table, 1, null, "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11");
        add(
                table,
                2,
                null,
                "2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66"
                        + " 52:18 53:21 54:24 55:27 56:30");
        add(
                table,
                2,
                null,
                "3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100 51:121"
                        + " 57:24 58:28 59:32 60:36 61:40");
        add(
                table,
                3,
                CellShape.TETRAHEDRON,
                "4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220"
                        + " 75:286 79:34 80:40 81:46 82:52 83:58 137:16");
        add(
                table,
                3,
                CellShape.HEXAHEDRON,
                "5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000"
                        + " 99:32 100:44 101:56 102:68 103:80 104:92 105:104");
        add(
                table,
                3,
                CellShape.PRISM,
                "6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 109:405 110:550"
                        + " 111:24 112:33 113:42 114:51 115:60 116:69 117:78");
        add(
                table,
                3,
                CellShape.PYRAMID,
                "7:5 14:14 19:13 118:30 119:55 120:91 121:140 122:204 123:285 124:385"
                        + " 125:21 126:29 127:37 128:45 129:53 130:61 131:69");
        return Map.copyOf(table);
    }

    /** Adds one family, given as pairs of type number and node count, the linear type first. */
    private static void add(Map<Long, ElementType> table, int dimension, @Nullable CellShape shape, String pairs) {
        String[] numbers = pairs.split("[ :]", -1);
        int corners = Integer.parseInt(numbers[1]);
        for (int i = 0; i < numbers.length; i += 2) {
            table.put(
                    Long.parseLong(numbers[i]),
                    new ElementType(dimension, shape, corners, Integer.parseInt(numbers[i + 1])));
        }
    }
}
