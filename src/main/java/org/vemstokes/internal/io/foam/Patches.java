package org.vemstokes.internal.io.foam;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** Reads the file "boundary": runs of faces that follow the internal faces without a gap. */
final class Patches {
    private final FoamFile file;
    private final Source source;
    private final int faces;
    private final Consumer<String> notices;
    private final List<Patch> patches = new ArrayList<>();
    private int nextFace;

    /**
     * The faces from {@code start} up to {@code end}.
     *
     * @param neighbour the processor on the other side, or -1
     * @param referred the cyclic patch that a patch between processors is part of, or empty
     */
    record Patch(String name, String type, int start, int end, int neighbour, String referred) {}

    private Patches(FoamFile file, int faces, int internalFaces, Consumer<String> notices) {
        this.file = file;
        this.source = file.source();
        this.faces = faces;
        this.nextFace = internalFaces;
        this.notices = notices;
    }

    static List<Patch> read(FoamFile file, int faces, int internalFaces, Consumer<String> notices) {
        Patches reader = new Patches(file, faces, internalFaces, notices);
        file.readList("patches", reader::readPatch);
        if (reader.nextFace != faces) {
            throw file.source().error("the patches end at face " + reader.nextFace + " of " + faces);
        }
        file.expectEnd();
        return reader.patches;
    }

    private void readPatch() {
        String name = file.name(notices);
        source.enter("patch " + UndeclaredText.quote(name));
        String type = "patch";
        String referred = "";
        int neighbour = -1;
        long size = -1;
        long start = -1;
        source.expect('{');
        while (!source.accept('}')) {
            switch (source.word("a keyword or '}'")) {
                case "type" -> type = file.text(notices);
                case "referPatch" -> referred = file.name(notices);
                case "neighbProcNo" ->
                    neighbour = source.checkRange(source.integer("a processor"), 0, Limits.ITEMS, "neighbProcNo");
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
        if (size > 0 && start != nextFace) {
            throw source.error("startFace is " + start + ", but the faces before it end at " + nextFace);
        }
        int end = nextFace + source.checkRange(size, 0, faces - nextFace, "nFaces");
        patches.add(new Patch(name, type, nextFace, end, neighbour, referred));
        nextFace = end;
        source.enter("");
    }
}
