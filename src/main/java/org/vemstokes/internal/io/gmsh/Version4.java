package org.vemstokes.internal.io.gmsh;

import static org.vemstokes.internal.io.scan.NumberType.FLOAT64;
import static org.vemstokes.internal.io.scan.NumberType.INT32;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.mesh.MeshBuilder;

/** The mesh sections of MSH 4.1, where elements belong to entities and entities to physical groups. */
final class Version4 implements MeshSections {
    private static final long[] NO_GROUP = {};

    private record Entity(int dimension, long tag) {}

    private final Source source;
    private final GmshMesh mesh;
    private final MeshBuilder builder;
    private final NumberType sizeType;
    private final Map<Entity, long[]> physicalTags = new HashMap<>();
    private final Set<Long> partitionsWithCells = new HashSet<>();
    private boolean elementsRead;

    Version4(Source source, GmshMesh mesh, MeshBuilder builder, NumberType sizeType) {
        this.source = source;
        this.mesh = mesh;
        this.builder = builder;
        this.sizeType = sizeType;
    }

    @Override
    public boolean read(String section) {
        switch (section) {
            case "$Entities" -> readEntities(false);
            case "$PartitionedEntities" -> readEntities(true);
            case "$Nodes" -> readNodes();
            case "$Elements" -> readElements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readEntities(boolean partitioned) {
        if (elementsRead && physicalTags.isEmpty()) {
            throw source.error("the entities must come before $Elements");
        }
        long partitions = 0;
        if (partitioned) {
            partitions = source.integer(sizeType, "the number of partitions");
            for (int ghost = count("ghost entities", 2); ghost > 0; ghost--) {
                source.integer(INT32, "an entity tag");
                source.integer(INT32, "a partition tag");
            }
        }
        int[] counts = {count("points", 5), count("curves", 9), count("surfaces", 9), count("volumes", 9)};
        for (int dimension = 0; dimension <= 3; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                readEntity(dimension, partitioned);
            }
        }
        if (partitionsWithCells.size() < partitions) {
            builder.addWarning("The file holds only " + partitionsWithCells.size() + " of the " + partitions
                    + " partitions of a mesh. For the whole mesh, save it without -part_split.");
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        long tag = source.integer(INT32, "an entity tag");
        Entity parent = new Entity(dimension, tag);
        if (partitioned) {
            parent = readEntityName();
            for (long partition : tags("partition tags")) {
                if (dimension == 3) {
                    partitionsWithCells.add(partition);
                }
            }
        }
        for (int i = 0; i < (dimension == 0 ? 3 : 6); i++) {
            source.real(FLOAT64, "a coordinate");
        }
        long[] physical = tags("physical tags");
        if (dimension > 0) {
            tags("bounding entities");
        }
        if (parent.dimension() != dimension) {
            // A surface between two partitions carries the tags of the volume that it cuts.
            physical = NO_GROUP;
        } else if (partitioned) {
            physical = physicalTags.getOrDefault(parent, physical);
        }
        physicalTags.put(new Entity(dimension, tag), physical);
    }

    private void readNodes() {
        int blocks = count("blocks", 4);
        int left = readTotal("nodes", 4);
        mesh.expectNodes(left);
        for (int block = 0; block < blocks; block++) {
            int dimension = readEntityName().dimension();
            int parametric = source.checkRange(source.integer(INT32, "0 or 1"), 0, 1, "the parametric flag");
            long[] tags = new long[source.checkRange(count("nodes", 4), 0, left, "the size of a block")];
            for (int i = 0; i < tags.length; i++) {
                tags[i] = source.integer(sizeType, "a node tag");
            }
            for (long tag : tags) {
                mesh.readNode(tag);
                mesh.skipParameters(parametric * dimension);
            }
            left -= tags.length;
        }
        checkNoneLeft(left, "nodes");
    }

    private void readElements() {
        elementsRead = true;
        int blocks = count("blocks", 4);
        int left = readTotal("elements", 2);
        mesh.expectElements(left);
        for (int block = 0; block < blocks; block++) {
            Entity entity = readEntityName();
            ElementType type = ElementType.of(source.integer(INT32, "an element type"), source);
            long[] physical = physicalTags.getOrDefault(entity, NO_GROUP);
            if (type.dimension() != entity.dimension() && physical.length > 0) {
                throw source.error("an entity of dimension " + entity.dimension() + " holds elements of dimension "
                        + type.dimension());
            }
            int size = source.checkRange(count("elements", 2), 0, left, "the size of a block");
            for (int i = 0; i < size; i++) {
                mesh.readElement(source.integer(sizeType, "an element tag"), type, sizeType, physical);
            }
            left -= size;
        }
        checkNoneLeft(left, "elements");
    }

    private Entity readEntityName() {
        int dimension = source.checkRange(source.integer(INT32, "a dimension"), 0, 3, "the dimension");
        return new Entity(dimension, source.integer(INT32, "an entity tag"));
    }

    private int readTotal(String items, int valuesEach) {
        int total = count(items, valuesEach);
        source.integer(sizeType, "the smallest tag");
        source.integer(sizeType, "the largest tag");
        return total;
    }

    private void checkNoneLeft(int left, String items) {
        if (left != 0) {
            throw source.error("the blocks hold " + left + " fewer " + items + " than the section announces");
        }
    }

    private long[] tags(String items) {
        long[] tags = new long[count(items, 1)];
        for (int i = 0; i < tags.length; i++) {
            tags[i] = source.integer(INT32, items);
        }
        return tags;
    }

    private int count(String items, int valuesEach) {
        return source.checkCount(source.integer(sizeType, "a count"), items, valuesEach);
    }
}
