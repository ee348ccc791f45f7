package org.vemstokes.internal.io.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.Precision;
import org.vemstokes.internal.io.image.Samples;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.internal.io.image.VoxelSink;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.Vector3;

/** Reads VTK's XML image data. A voxel is a cell of the image or, where only points have values, the box about a point. */
public final class VtiReader {
    private static final int HIDDEN_POINT = 2;
    private static final int REFINED_OR_HIDDEN_CELL = 8 | 32;

    private final ImageRequest request;
    private final XmlOutline outline;
    private final XmlElement root;

    private VtiReader(ImageRequest request, XmlOutline outline) {
        this.request = request;
        this.outline = outline;
        this.root = outline.document().root();
    }

    public static Pores read(ImageRequest request) throws IOException {
        return new VtiReader(request, XmlOutline.of(request.file())).read();
    }

    private Pores read() throws IOException {
        XmlElement image = root.child("ImageData");
        ImageArray chosen = ImageArray.choose(image.child("Piece"));
        boolean ofCells = chosen.isOfCells();
        double[] extent = numbers(image, "WholeExtent", "", 6);
        VoxelBlock whole = block(extent, extent, ofCells);
        double shift = ofCells ? 0 : -0.5;
        Pores pores = new Pores(
                request,
                whole,
                image.attribute("Spacing", "").isBlank() ? null : vector(numbers(image, "Spacing", "", 3)),
                vector(numbers(image, "Origin", "0 0 0", 3)),
                Vector3.of(extent[0] + shift, extent[2] + shift, extent[4] + shift));
        pores.ignoreDirections(numbers(image, "Direction", "1 0 0 0 1 0 0 0 1", 9));
        chosen.tell(pores);
        double covered = 0;
        for (XmlElement piece : image.children("Piece")) {
            double[] own = numbers(piece, "Extent", "", 6);
            VoxelBlock stored = block(own, extent, ofCells);
            if (stored.isEmpty() || !stored.within(whole).equals(stored)) {
                throw piece.error("its Extent is empty or lies outside the WholeExtent");
            }
            covered += stored.count();
            hideByPoints(piece, block(own, extent, false), ofCells, pores);
            hideByCells(piece, block(own, extent, true), ofCells, pores);
            XmlElement array = chosen.in(piece);
            pores.expect(DataArrays.isBits(array) ? Precision.INTEGER : Precision.of(DataArrays.type(array)));
            copy(array, stored, pores.block(), pores::put);
        }
        if (covered < whole.count()) {
            throw image.error("its pieces cover only part of the WholeExtent");
        }
        return pores;
    }

    /** A blanked point hides its own voxel, or else all the cells that it is a corner of. */
    private void hideByPoints(XmlElement piece, VoxelBlock points, boolean ofCells, Pores pores) throws IOException {
        VoxelBlock block = pores.block();
        VoxelBlock corners =
                new VoxelBlock(block.x0(), block.x1() + 1, block.y0(), block.y1() + 1, block.z0(), block.z1() + 1);
        int hidden = ofCells ? 8 : 1;
        for (XmlElement ghosts : ghostTypes(piece, ImageArray.POINTS)) {
            copy(ghosts, points, corners, (x, y, z, type) -> {
                for (int i = 0; ((int) type & HIDDEN_POINT) != 0 && i < hidden; i++) {
                    pores.hide(x - i % 2, y - i / 2 % 2, z - i / 4);
                }
            });
        }
    }

    private void hideByCells(XmlElement piece, VoxelBlock cells, boolean ofCells, Pores pores) throws IOException {
        for (XmlElement ghosts : ghostTypes(piece, ImageArray.CELLS)) {
            copy(ghosts, cells, pores.block(), (x, y, z, type) -> {
                if (((int) type & REFINED_OR_HIDDEN_CELL) == 0) {
                    return;
                }
                if (ofCells) {
                    pores.hide(x, y, z);
                } else {
                    pores.warn(
                            "The image's blanked cells are ignored, since its voxels are its points. Blank those instead.");
                }
            });
        }
    }

    private static List<XmlElement> ghostTypes(XmlElement piece, String data) {
        return piece.children(data).stream()
                .flatMap(element -> Stream.ofNullable(element.findArray("vtkGhostType")))
                .toList();
    }

    private void copy(XmlElement array, VoxelBlock stored, VoxelBlock wanted, VoxelSink sink) throws IOException {
        String format = DataArrays.format(array);
        try (InputStream file = FileBytes.stream(request.file())) {
            if (format.equals("ascii")) {
                file.skipNBytes(outline.textOf(array));
                copyAll(Samples.text(file), stored, wanted, sink);
                return;
            }
            boolean appended = format.equals("appended");
            file.skipNBytes(appended ? outline.appendedOf(array) : outline.textOf(array));
            boolean raw = appended
                    && root.child("AppendedData").attribute("encoding", "").equals("raw");
            BinaryLayout layout = BinaryLayout.of(root);
            try (InputStream bytes = new ArrayStream(array, layout, file, !raw)) {
                Samples samples = DataArrays.isBits(array)
                        ? Samples.bits(bytes)
                        : Samples.binary(bytes, DataArrays.type(array), layout.order());
                copyAll(samples, stored, wanted, sink);
            }
        }
    }

    private static void copyAll(Samples samples, VoxelBlock stored, VoxelBlock wanted, VoxelSink sink)
            throws IOException {
        samples.copy(stored, wanted, sink);
        if (samples.rest() > 0) {
            throw new IOException("it has more values than the " + (long) stored.count() + " voxels of its header");
        }
    }

    /** An extent counts points, with both ends included. A flat one still has a layer of cells. */
    private static VoxelBlock block(double[] extent, double[] whole, boolean ofCells) {
        int[] ends = new int[6];
        for (int i = 0; i < 6; i += 2) {
            ends[i] = (int) (extent[i] - whole[i]);
            ends[i + 1] = (int) (extent[i + 1] - whole[i] + (ofCells && whole[i + 1] > whole[i] ? 0 : 1));
        }
        return new VoxelBlock(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    }

    private static double[] numbers(XmlElement element, String name, String fallback, int count) {
        String text = element.attribute(name, fallback);
        return Decimals.list(text, count)
                .orElseThrow(() -> element.error(
                        name + " is " + UndeclaredText.quote(text) + ", but must be " + count + " numbers"));
    }

    private static Vector3 vector(double[] xyz) {
        return Vector3.of(xyz[0], xyz[1], xyz[2]);
    }
}
