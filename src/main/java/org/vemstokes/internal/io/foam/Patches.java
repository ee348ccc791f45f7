package org.vemstokes.internal.io.foam;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.MeshBuilder;

/** Reads the file "boundary": runs of faces that follow the internal faces without a gap. */
final class Patches {
    private final FoamFile file;
    private final Source source;
    private final IntRows faces;
    private final MeshBuilder builder;
    private final List<String> constrained = new ArrayList<>();
    private int nextFace;

    private Patches(FoamFile file, IntRows faces, int internalFaces, MeshBuilder builder) {
        this.file = file;
        this.source = file.source();
        this.faces = faces;
        this.nextFace = internalFaces;
        this.builder = builder;
    }

    static void read(FoamFile file, IntRows faces, int internalFaces, MeshBuilder builder) {
        Patches patches = new Patches(file, faces, internalFaces, builder);
        file.readList("patches", patches::readPatch);
        if (patches.nextFace != faces.count()) {
            throw file.source().error("the patches end at face " + patches.nextFace + " of " + faces.count());
        }
        file.expectEnd();
        if (!patches.constrained.isEmpty()) {
            builder.addNotice("These patches are ordinary boundary groups here, and each needs a condition: "
                    + String.join(", ", patches.constrained) + ".");
        }
    }

    private void readPatch() {
        String name = file.text(builder::addNotice);
        source.enter("patch " + UndeclaredText.quote(name));
        String type = "patch";
        long size = -1;
        long start = -1;
        source.expect('{');
        while (!source.accept('}')) {
            switch (source.word("a keyword or '}'")) {
                case "type" -> type = file.text(builder::addNotice);
                case "nFaces" -> size = source.integer("a number of faces");
                case "startFace" -> start = source.integer("a face number");
                case ";" -> {
                    continue;
                }
                default -> {}
            }
            file.skipValue();
        }
        if (size < 0 || start < 0 || name.isBlank()) {
            throw source.error("a patch needs a name, nFaces and startFace");
        }
        builder.addBoundaryGroup(name);
        if (size > 0) {
            addFaces(name, start, size);
            if (type.matches("empty|wedge|(symmetry|cyclic|processor|nonConformal)\\w*")) {
                constrained.add(name + " (" + type + ")");
            }
        }
        source.enter("");
    }

    private void addFaces(String name, long start, long size) {
        if (start != nextFace) {
            throw source.error("startFace is " + start + ", but the faces before it end at " + nextFace);
        }
        int end = nextFace + source.checkRange(size, 0, faces.count() - nextFace, "nFaces");
        for (; nextFace < end; nextFace++) {
            builder.addBoundaryFace(name, faces.row(nextFace));
        }
    }
}
