package org.vemstokes.internal.io.image;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.mesh.Vector3;

/** Reads a TIFF stack a page at a time: columns are x, rows y and pages z. Values are taken as they are stored. */
public final class TiffReader {
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;
    private static final int DIFFERENCES = 2;
    private static final Set<Integer> JPEG = Set.of(6, 7);

    private TiffReader() {}

    public static Pores read(ImageRequest request) throws IOException {
        ImageReader decoder = ImageIO.getImageReadersByFormatName("tiff").next();
        try (PlainValues in = new PlainValues(request.file())) {
            List<TiffPage> pages = TiffPage.all(in);
            List<Integer> slices = slices(pages, request);
            TiffPage first = pages.get(slices.get(0));
            VoxelBlock whole =
                    VoxelBlock.ofSize(first.number(TiffPage.WIDTH, 0), first.number(TiffPage.HEIGHT, 0), slices.size());
            Pores pores = new Pores(request, whole, null, Vector3.ZERO, Vector3.ZERO);
            if (slices.size() == 1) {
                pores.warn("The TIFF file has one page, so the image is one voxel deep.");
            }
            List<Encoding> encodings = new ArrayList<>();
            for (int z = pores.block().z0(); z < pores.block().z1(); z++) {
                TiffPage page = pages.get(slices.get(z));
                if (page.number(TiffPage.WIDTH, 0) != whole.x1() || page.number(TiffPage.HEIGHT, 0) != whole.y1()) {
                    throw request.error("page " + slices.get(z) + " has another size than the first");
                }
                Encoding encoding = Encoding.of(page, request);
                encodings.add(encoding);
                in.readAsOne(page.field(TiffPage.PHOTOMETRIC));
                in.readAsOne(encoding.differences ? page.field(TiffPage.PREDICTOR) : null);
            }
            in.seek(0);
            decoder.setInput(in, false, true);
            ImageReadParam rows = decoder.getDefaultReadParam();
            rows.setSourceRegion(new Rectangle(
                    0, pores.block().y0(), whole.x1(), pores.block().size(1)));
            for (int z = pores.block().z0(); z < pores.block().z1(); z++) {
                encodings.get(z - pores.block().z0()).copy(decode(decoder, slices.get(z), rows), z, pores);
            }
            return pores;
        } finally {
            decoder.dispose();
        }
    }

    private static Raster decode(ImageReader decoder, int page, ImageReadParam rows) throws IOException {
        try {
            return decoder.read(page, rows).getRaster();
        } catch (RuntimeException e) {
            // The JDK's decoders meet damaged data with whatever exception comes first.
            throw new IOException("page " + page + " cannot be decoded", e);
        }
    }

    /** The pages that are no thumbnails. */
    private static List<Integer> slices(List<TiffPage> pages, ImageRequest request) throws IOException {
        List<Integer> slices = new ArrayList<>();
        for (int i = 0; i < pages.size(); i++) {
            if (pages.get(i).number(TiffPage.SUBFILE_TYPE, 0) % 2 == 0) {
                slices.add(i);
            }
        }
        if (slices.isEmpty()) {
            throw request.error("the TIFF file has no page: it is truncated or empty");
        }
        String description = pages.get(slices.get(0)).description();
        Matcher images = Pattern.compile("(?m)^images=(\\d{1,9})$").matcher(description);
        if (description.startsWith("ImageJ") && images.find() && Integer.parseInt(images.group(1)) > slices.size()) {
            throw request.error("ImageJ announces " + images.group(1) + " pages, but the file lists " + slices.size()
                    + ": it is truncated, or too large for TIFF; save it as MetaImage");
        }
        if (Pattern.compile("(?m)^(channels|slices|frames)=(?!1$)")
                        .matcher(description)
                        .results()
                        .count()
                > 1) {
            throw request.error("it is a hyperstack; save one channel at one time");
        }
        return slices;
    }

    /**
     * How a page stores its values.
     *
     * @param differences whether a value is stored as its difference from the one before, in each run of a row
     */
    private record Encoding(int bits, int format, boolean differences, int run) {
        static Encoding of(TiffPage page, ImageRequest request) throws IOException {
            int bits = page.number(TiffPage.BITS, 1);
            int format = page.number(TiffPage.SAMPLE_FORMAT, 1);
            if (page.number(TiffPage.CHANNELS, 1) != 1 || page.number(TiffPage.DEPTH, 1) != 1) {
                throw request.error("a pixel has several values, as in a colour image; save the stack as 8-bit grey");
            }
            if (format == FLOATING ? bits != 32 && bits != 64 : Integer.bitCount(bits) != 1 || bits > 32) {
                throw request.error("its values of " + bits + " bits are not supported; save the stack as 8-bit grey");
            }
            if (JPEG.contains(page.number(TiffPage.COMPRESSION, 1))) {
                throw request.error("JPEG compression blurs the phases; save the stack without it");
            }
            boolean differences = format != FLOATING && page.number(TiffPage.PREDICTOR, 1) == DIFFERENCES;
            return new Encoding(
                    bits, format, differences, Math.max(1, page.number(TiffPage.TILE_WIDTH, Integer.MAX_VALUE)));
        }

        void copy(Raster rows, int z, Pores pores) {
            VoxelBlock block = pores.block();
            double[] row = new double[block.x1()];
            for (int y = block.y0(); y < block.y1(); y++) {
                rows.getSamples(0, y - block.y0(), row.length, 1, 0, row);
                long word = 0;
                for (int x = 0; x < row.length; x++) {
                    word = (differences && x % run != 0 ? word : 0) + (long) row[x];
                    long top = word << (Long.SIZE - bits);
                    long integer = format == SIGNED ? top >> (Long.SIZE - bits) : top >>> (Long.SIZE - bits);
                    if (x >= block.x0()) {
                        pores.put(x, y, z, format == FLOATING ? row[x] : (double) integer);
                    }
                }
            }
        }
    }

    /**
     * Shows the decoder a 1 in chosen fields. As the photometric tag, that keeps it from inverting or colouring the
     * values; as the predictor, it leaves us the differences, which it can sum only for bytes.
     */
    private static final class PlainValues extends FileImageInputStream {
        private final TreeMap<Long, Byte> replaced = new TreeMap<>();

        PlainValues(Path file) throws IOException {
            super(file.toFile());
        }

        void readAsOne(TiffPage.@Nullable Field field) {
            for (int i = 0; field != null && i < field.width(); i++) {
                int lowest = getByteOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : field.width() - 1;
                replaced.put(field.position() + i, (byte) (i == lowest ? 1 : 0));
            }
        }

        @Override
        public int read() throws IOException {
            Byte other = replaced.get(streamPos);
            int stored = super.read();
            return other == null ? stored : other;
        }

        @Override
        public int read(byte[] bytes, int from, int length) throws IOException {
            long start = streamPos;
            int count = super.read(bytes, from, length);
            replaced.subMap(start, start + Math.max(count, 0))
                    .forEach((position, value) -> bytes[from + (int) (position - start)] = value);
            return count;
        }
    }
}
