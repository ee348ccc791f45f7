package org.vemstokes.internal.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.io.curves.EdgeMiddles;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.TagIndex;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;

/** The nodes and elements read so far. Their records are alike in all versions of the format. */
final class GmshMesh {
    private final Source source;
    private final MeshBuilder builder;
    private final PhysicalGroups groups;
    private final TagIndex vertexOfTag = new TagIndex();
    private final TagIndex cellOfTag = new TagIndex();
    private final IntRows.Builder cellCorners = new IntRows.Builder();
    private final EdgeMiddles middles = new EdgeMiddles();
    private int cells;

    private int surfaceElements;
    private boolean cellTagsRepeat;

    GmshMesh(Source source, MeshBuilder builder, PhysicalGroups groups) {
        this.source = source;
        this.builder = builder;
        this.groups = groups;
    }

    void expectNodes(int count) {
        vertexOfTag.expect(count);
    }

    void expectElements(int count) {
        cellOfTag.expect(count);
    }

    void readNode(long tag) {
        double x = source.coordinate(NumberType.FLOAT64);
        double y = source.coordinate(NumberType.FLOAT64);
        double z = source.coordinate(NumberType.FLOAT64);
        if (!vertexOfTag.put(tag, builder.addVertex(x, y, z))) {
            throw source.error("node " + tag + " is defined twice");
        }
    }

    void skipParameters(int count) {
        for (int i = 0; i < count; i++) {
            source.real(NumberType.FLOAT64, "a parametric coordinate");
        }
    }

    /** Reads an element's node tags, and adds it to its physical groups. */
    void readElement(long tag, ElementType type, NumberType tagType, long[] physicalTags) {
        int[] nodes = new int[type.nodes()];
        for (int i = 0; i < type.nodes(); i++) {
            long node = source.integer(tagType, "a node tag");
            int vertex = vertexOfTag.get(node);
            if (vertex < 0) {
                throw source.error("element " + tag + " uses node " + node + ", which is not defined");
            }
            nodes[i] = vertex;
        }
        int[] corners = nodes.length == type.corners() ? nodes : Arrays.copyOf(nodes, type.corners());
        // The sign of a physical tag only gives an orientation.
        CellShape shape = type.shape();
        if (shape != null) {
            int cell = builder.addCell(shape, corners);
            cells++;
            cellCorners.addRow(corners);
            middles.add(nodes, corners.length, type.edges(), builder);
            cellTagsRepeat |= !cellOfTag.put(tag, cell);
            for (long physical : physicalTags) {
                groups.addCell(Math.abs(physical), cell);
            }
        } else if (type.dimension() == 2) {
            surfaceElements++;
            for (long physical : physicalTags) {
                groups.addFace(Math.abs(physical), corners);
            }
        }
    }

    int cellCount() {
        return cells;
    }

    /** The cell with an element tag, or -1. */
    int cellOf(long tag) {
        if (cellTagsRepeat) {
            throw source.error("several cells share an element tag, so values cannot be assigned to them");
        }
        return cellOfTag.get(tag);
    }

    /** MSH 2.2 lists a cell once for each of its groups, and may give a value to any one copy. The others get it. */
    void shareAmongCopies(double[] values) {
        if (Arrays.stream(values).noneMatch(Double::isNaN)) {
            return;
        }
        IntRows corners = cellCorners.view();
        IntFunction<List<Integer>> key =
                cell -> Arrays.stream(corners.row(cell)).sorted().boxed().toList();
        Map<List<Integer>, Double> given = new HashMap<>();
        for (int cell = 0; cell < cells; cell++) {
            if (!Double.isNaN(values[cell])) {
                given.putIfAbsent(key.apply(cell), values[cell]);
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            if (Double.isNaN(values[cell])) {
                values[cell] = given.getOrDefault(key.apply(cell), Double.NaN);
            }
        }
    }

    void finish() {
        if (cells == 0) {
            throw source.error("the file has no 3D cells, and " + surfaceElements + " surface elements: a volume mesh"
                    + " is needed. Mesh with gmsh -3, and define a Physical Volume if there is any physical group");
        }
        middles.finish(builder);
    }
}
