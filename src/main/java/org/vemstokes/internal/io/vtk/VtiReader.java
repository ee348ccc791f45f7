package org.vemstokes.internal.io.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.Samples;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.Vector3;

/** Reads VTK's XML image data. A voxel is a cell of the image or, where only points have values, the box about a point. */
public final class VtiReader {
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
        List<XmlElement> pieces = image.children("Piece");
        boolean ofCells = !candidates(image.child("Piece"), "CellData").isEmpty();
        String data = ofCells ? "CellData" : "PointData";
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
        String name = chooseArray(pieces.get(0), data, pores);
        double covered = 0;
        for (XmlElement piece : pieces) {
            VoxelBlock stored = block(numbers(piece, "Extent", "", 6), extent, ofCells);
            if (stored.isEmpty() || !stored.within(whole).equals(stored)) {
                throw piece.error("its Extent is empty or lies outside the WholeExtent");
            }
            covered += stored.count();
            copy(piece.child(data).array(name), stored, pores);
        }
        if (covered < whole.count()) {
            throw image.error("its pieces cover only part of the WholeExtent");
        }
        return pores;
    }

    private static List<String> candidates(XmlElement piece, String data) {
        return piece.children(data).stream()
                .flatMap(element -> element.children("DataArray").stream())
                .filter(array -> DataArrays.holdsNumbers(array)
                        && array.attribute("NumberOfComponents", "1").strip().matches("1?"))
                .map(array -> array.attribute("Name", ""))
                .filter(name -> !name.startsWith("vtkGhost"))
                .toList();
    }

    private static String chooseArray(XmlElement piece, String data, Pores pores) {
        List<String> names = candidates(piece, data);
        if (names.isEmpty()) {
            throw piece.error("it has no array with one number for each cell or point");
        }
        String active = piece.child(data).attribute("Scalars", "");
        String name = names.contains(active) ? active : names.get(0);
        if (candidates(piece, "CellData").size()
                        + candidates(piece, "PointData").size()
                > 1) {
            Consumer<String> tell = names.contains(active) ? pores::notice : pores::warn;
            tell.accept(
                    "The image has several arrays; " + UndeclaredText.quote(name) + " of its " + data + " was read.");
        }
        return name;
    }

    private void copy(XmlElement array, VoxelBlock stored, Pores pores) throws IOException {
        String format = DataArrays.format(array);
        try (InputStream file = FileBytes.stream(request.file())) {
            if (format.equals("ascii")) {
                file.skipNBytes(outline.textOf(array));
                Samples.text(file).copy(stored, pores);
                return;
            }
            boolean appended = format.equals("appended");
            file.skipNBytes(appended ? outline.appendedOf(array) : outline.textOf(array));
            boolean raw = appended
                    && root.child("AppendedData").attribute("encoding", "").equals("raw");
            BinaryLayout layout = BinaryLayout.of(root);
            try (InputStream bytes = new ArrayStream(array, layout, file, !raw)) {
                Samples.binary(bytes, DataArrays.type(array), layout.order()).copy(stored, pores);
            }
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
