package org.vemstokes.internal.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Precision;
import org.vemstokes.internal.io.image.VoxelBlock;

/** Decodes the strips or tiles of a page, and holds no more than a row of one. A strip is a tile as wide as the page. */
final class PagePixels {
    private static final int MOST_VALUES_IN_A_ROW = 1 << 22;
    private static final int MOST_SAMPLES = 256;
    private static final int UNCOMPRESSED = 1;

    /** Takes the samples of a pixel, in an array that is used again. The layer is 0 unless the page has a depth. */
    @FunctionalInterface
    interface Sink {
        void put(int x, int y, int layer, double[] samples);
    }

    private final TiffPage page;
    private final ImageRequest request;
    private final SampleFormat format;
    private final VoxelBlock whole;
    private final VoxelBlock tile;
    private final int samples;
    /** Either 1, or one for each sample if they are stored apart. */
    private final int planes;

    private final int compression;
    private final boolean reversed;

    PagePixels(TiffPage page, ImageRequest request) throws IOException {
        this.page = page;
        this.request = request;
        format = SampleFormat.of(page, request);
        whole = extent(page);
        tile = page.isTiled()
                ? VoxelBlock.ofSize(
                        page.number(Tag.TILE_WIDTH, 0), page.number(Tag.TILE_HEIGHT, 0), page.number(Tag.TILE_DEPTH, 1))
                : VoxelBlock.ofSize(whole.x1(), Math.min(whole.y1(), page.number(Tag.STRIP_ROWS, whole.y1())), 1);
        samples = page.number(Tag.SAMPLES, 1);
        planes = page.number(Tag.PLANAR, 1) == 2 ? samples : 1;
        compression = page.number(Tag.COMPRESSION, UNCOMPRESSED);
        reversed = page.number(Tag.FILL_ORDER, 1) == 2;
        if (whole.isEmpty() || tile.isEmpty() || samples == 0) {
            throw new IOException("a page, its strips or tiles, or its pixels have no size");
        }
        if ((long) tile.x1() * samples > MOST_VALUES_IN_A_ROW || planes > MOST_SAMPLES) {
            throw request.error(
                    "its rows of " + tile.x1() + " pixels with " + samples + " values each are too large to read");
        }
        if ((double) tiles(0) * tiles(1) * tiles(2) * planes > (double) page.segments()) {
            throw new IOException("a page lists too few strips or tiles for its size");
        }
    }

    static VoxelBlock extent(TiffPage page) throws IOException {
        return VoxelBlock.ofSize(page.number(Tag.WIDTH, 0), page.number(Tag.HEIGHT, 0), page.number(Tag.DEPTH, 1));
    }

    Precision precision() {
        return format.precision();
    }

    /** The bytes that the page takes if they are in one plain run, so that pages without a directory may follow; or 0. */
    long runBytes() throws IOException {
        if (compression != UNCOMPRESSED || page.isTiled() || planes > 1 || whole.z1() > 1) {
            return 0;
        }
        long rowBytes = format.rowBytes(whole.x1() * samples);
        for (int strip = 1; strip < tiles(1); strip++) {
            if (page.offset(strip) != page.offset(0) + rowBytes * strip * tile.y1()) {
                return 0;
            }
        }
        return rowBytes * whole.y1();
    }

    /** Puts the pixels of a block, from data that lies {@code shift} bytes after the page's own. */
    void copy(VoxelBlock wanted, long shift, Sink sink) throws IOException {
        for (int k = wanted.z0() / tile.z1(); k <= (wanted.z1() - 1) / tile.z1(); k++) {
            for (int j = wanted.y0() / tile.y1(); j <= (wanted.y1() - 1) / tile.y1(); j++) {
                for (int i = wanted.x0() / tile.x1(); i <= (wanted.x1() - 1) / tile.x1(); i++) {
                    VoxelBlock place = new VoxelBlock(
                            i * tile.x1(), end(i, 0), j * tile.y1(), end(j, 1), k * tile.z1(), end(k, 2));
                    copyTile(i + tiles(0) * (j + (long) tiles(1) * k), place, wanted, shift, sink);
                }
            }
        }
    }

    private int tiles(int axis) {
        return (whole.size(axis) - 1) / tile.size(axis) + 1;
    }

    private int end(int index, int axis) {
        return (int) Math.min(whole.size(axis), (index + 1L) * tile.size(axis));
    }

    private void copyTile(long index, VoxelBlock place, VoxelBlock wanted, long shift, Sink sink) throws IOException {
        List<InputStream> streams = new ArrayList<>();
        try {
            for (int plane = 0; plane < planes; plane++) {
                long segment = index + (long) plane * tiles(0) * tiles(1) * tiles(2);
                streams.add(open(segment, shift, page.isTiled() ? tile.y1() : place.size(1)));
            }
            copyRows(streams, place, place.within(wanted), sink);
        } finally {
            for (InputStream stream : streams) {
                stream.close();
            }
        }
    }

    private void copyRows(List<InputStream> streams, VoxelBlock place, VoxelBlock part, Sink sink) throws IOException {
        int stride = samples / planes;
        long[][] words = new long[planes][tile.x1() * stride];
        byte[] row = new byte[format.rowBytes(words[0].length)];
        double[] pixel = new double[samples];
        long rowsDone = 0;
        for (int z = part.z0(); z < part.z1(); z++) {
            for (int y = part.y0(); y < part.y1(); y++) {
                long rowsBefore = (long) (z - place.z0()) * tile.y1() + y - place.y0();
                for (int plane = 0; plane < planes; plane++) {
                    InputStream stream = streams.get(plane);
                    stream.skipNBytes((rowsBefore - rowsDone) * row.length);
                    if (stream.readNBytes(row, 0, row.length) < row.length) {
                        throw new EOFException();
                    }
                    format.unpack(row, stride, words[plane]);
                }
                rowsDone = rowsBefore + 1;
                for (int x = part.x0(); x < part.x1(); x++) {
                    int first = (x - place.x0()) * stride;
                    for (int sample = 0; sample < samples; sample++) {
                        pixel[sample] = format.value(planes == 1 ? words[0][first + sample] : words[sample][first]);
                    }
                    sink.put(x, y, z, pixel);
                }
            }
        }
    }

    private InputStream open(long segment, long shift, int rows) throws IOException {
        InputStream stored = page.file().stream(page.offset(segment) + shift, page.size(segment), reversed);
        return switch (compression) {
            case UNCOMPRESSED -> stored;
            case 2, 3, 4 -> fax(stored, rows);
            case 5 -> new Lzw(stored);
            case 8, 32946 -> new InflaterInputStream(stored);
            case 32773 -> new PackBits(stored);
            case 6, 7 -> throw request.error("JPEG compression blurs the phases; save the stack without it");
            default ->
                throw request.error("its compression, "
                        + (compression == 50000 ? "Zstandard" : compression == 34925 ? "LZMA" : "number " + compression)
                        + ", is not supported; save the stack with Deflate or LZW");
        };
    }

    private InputStream fax(InputStream stored, int rows) throws IOException {
        if (format.bits() != 1 || samples != 1) {
            throw new IOException("it has fax compression, but more than one bit in a pixel");
        }
        return Fax.decode(stored, page, tile.x1(), rows);
    }
}
