package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.mesh.Vector3;

/** Reads a TIFF stack: columns are x, rows y and pages z. Values are taken as they are stored. */
public final class TiffReader {
    private static final int THUMBNAIL_OR_TRANSPARENCY = 1 | 4;

    private final ImageRequest request;
    private final List<TiffPage> pages;
    private final TiffPage first;
    private final Description description;
    private final Arrangement arrangement;
    private final VoxelBlock ofPage;

    private TiffReader(ImageRequest request, List<TiffPage> pages) throws IOException {
        this.request = request;
        this.pages = pages;
        first = pages.get(0);
        description = Description.of(first);
        arrangement = Arrangement.of(pages, description, request);
        ofPage = PagePixels.extent(first);
    }

    private interface Reading<T> {
        T from(TiffReader reader) throws IOException;
    }

    public static Pores read(ImageRequest request) throws IOException {
        return open(request, reader -> reader.read());
    }

    /** That of one file in a folder of slices. */
    public static VoxelBlock extentOfSlice(ImageRequest slice) throws IOException {
        return open(slice, reader -> {
            if (reader.pages.size() > 1 || reader.ofPage.z1() > 1) {
                throw slice.error("a folder needs one slice in each file, and this one is a stack; give it alone");
            }
            return reader.ofPage;
        });
    }

    /** Starts on a folder of slices, with the spacing of its first. */
    public static Pores placeSlices(ImageRequest folder, Path first, VoxelBlock whole) throws IOException {
        return open(folder.of(first), reader -> reader.place(folder, whole));
    }

    public static void copySlice(ImageRequest slice, int z, Pores pores) throws IOException {
        open(slice, reader -> {
            reader.copyPage(reader.first, z, 0, pores);
            return pores;
        });
    }

    private static <T> T open(ImageRequest request, Reading<T> reading) throws IOException {
        try (TiffFile file = new TiffFile(request.file())) {
            List<TiffPage> pages = new ArrayList<>();
            for (TiffPage page : file.pages()) {
                if ((page.number(Tag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_TRANSPARENCY) == 0) {
                    pages.add(page);
                }
            }
            if (pages.isEmpty()) {
                throw request.error("the TIFF file has no page: it is truncated or empty");
            }
            return reading.from(new TiffReader(request, pages));
        }
    }

    private Pores read() throws IOException {
        int samples = first.number(Tag.SAMPLES, 1);
        int slices = (int) Math.min(Integer.MAX_VALUE, (long) arrangement.pages() * ofPage.z1());
        Pores pores = place(
                request,
                switch (arrangement.role()) {
                    case COLOURS -> VoxelBlock.ofSize(ofPage.x1(), ofPage.y1(), slices);
                    case SLICES -> VoxelBlock.ofSize(ofPage.x1(), ofPage.y1(), samples);
                    case COLUMNS -> VoxelBlock.ofSize(samples, ofPage.x1(), ofPage.y1());
                });
        if (arrangement.role() == Arrangement.Role.COLOURS) {
            copyPages(pores);
        } else {
            copySamples(pores);
        }
        return pores;
    }

    private Pores place(ImageRequest image, VoxelBlock whole) throws IOException {
        Calibration calibration = Calibration.of(first, description);
        Pores pores = new Pores(image, whole, calibration.spacing(), Vector3.ZERO, calibration.corner());
        pores.nameUnit(calibration.unit());
        if (request.voxel() == null) {
            calibration.doubts().forEach(pores::warn);
        }
        arrangement.warnings().forEach(pores::warn);
        if (whole.z1() == 1) {
            pores.warn("The TIFF file has one page, so the image is one voxel deep.");
        }
        if (first.number(Tag.ORIENTATION, 1) > 1) {
            pores.warn(
                    "The image's orientation is ignored; x and y run along its columns and rows as they are stored.");
        }
        return pores;
    }

    private void copyPages(Pores pores) throws IOException {
        VoxelBlock block = pores.block();
        long step = unlistedPageBytes();
        int depth = ofPage.z1();
        for (int index = block.z0() / depth; index <= (block.z1() - 1) / depth; index++) {
            TiffPage page = step > 0 ? first : pages.get(index);
            if (!PagePixels.extent(page).equals(ofPage)) {
                throw request.error("page " + index + " has another size than the first");
            }
            copyPage(page, index * depth, index * step, pores);
        }
    }

    private void copyPage(TiffPage page, int z0, long shift, Pores pores) throws IOException {
        VoxelBlock block = pores.block();
        VoxelBlock wanted =
                new VoxelBlock(block.x0(), block.x1(), block.y0(), block.y1(), block.z0() - z0, block.z1() - z0);
        PagePixels pixels = new PagePixels(page, request);
        Colours colours = new Colours(page, request);
        pores.expect(pixels.precision());
        pixels.copy(
                wanted.within(ofPage),
                shift,
                (x, y, layer, samples) -> pores.put(x, y, z0 + layer, colours.grey(samples)));
        colours.tell(pores);
    }

    /** ImageJ and tifffile may list the first page only, and let the others follow its data. Returns their size, or 0. */
    private long unlistedPageBytes() throws IOException {
        if (arrangement.pages() == pages.size()) {
            return 0;
        }
        long step = pages.size() == 1 ? new PagePixels(first, request).runBytes() : 0;
        if (step == 0 || (first.file().length() - first.offset(0)) / step < arrangement.pages()) {
            throw request.error("its description announces " + arrangement.pages() + " pages, but the file lists "
                    + pages.size() + ": it is truncated, or the others are in other files");
        }
        return step;
    }

    /** The volume is one page, whose samples run along z or along x. */
    private void copySamples(Pores pores) throws IOException {
        VoxelBlock block = pores.block();
        PagePixels pixels = new PagePixels(first, request);
        pores.expect(pixels.precision());
        if (arrangement.role() == Arrangement.Role.SLICES) {
            pixels.copy(
                    new VoxelBlock(block.x0(), block.x1(), block.y0(), block.y1(), 0, 1), 0, (x, y, layer, samples) -> {
                        for (int z = block.z0(); z < block.z1(); z++) {
                            pores.put(x, y, z, samples[z]);
                        }
                    });
        } else {
            pixels.copy(
                    new VoxelBlock(block.y0(), block.y1(), block.z0(), block.z1(), 0, 1), 0, (y, z, layer, samples) -> {
                        for (int x = block.x0(); x < block.x1(); x++) {
                            pores.put(x, y, z, samples[x]);
                        }
                    });
        }
    }
}
