package org.vemstokes.internal.io;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.Precision;
import org.vemstokes.internal.io.image.VoxelBlock;

/** One PNG file of a folder of slices. A value is its grey, or its place in a palette of colours. */
final class PngSlice {
    private PngSlice() {}

    private interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    private static <T> T open(Path file, Reading<T> reading) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (InputStream in = Files.newInputStream(file);
                ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
            reader.setInput(stream, true, true);
            return reading.from(reader);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new IOException("it is no valid PNG file", e);
        } finally {
            reader.dispose();
        }
    }

    static VoxelBlock extent(Path file) throws IOException {
        return open(file, reader -> VoxelBlock.ofSize(reader.getWidth(0), reader.getHeight(0), 1));
    }

    static void copy(ImageRequest request, int z, Pores pores) throws IOException {
        VoxelBlock block = pores.block();
        BufferedImage image = open(request.file(), reader -> {
            ImageReadParam part = reader.getDefaultReadParam();
            part.setSourceRegion(new Rectangle(block.x0(), block.y0(), block.size(0), block.size(1)));
            return reader.read(0, part);
        });
        Raster raster = image.getRaster();
        IntUnaryOperator grey = image.getColorModel() instanceof IndexColorModel palette && isGrey(palette)
                ? palette::getRed
                : value -> value;
        pores.expect(Precision.INTEGER);
        int[] samples = new int[raster.getNumBands()];
        for (int y = 0; y < block.size(1); y++) {
            for (int x = 0; x < block.size(0); x++) {
                raster.getPixel(x, y, samples);
                if (samples.length >= 3 && (samples[0] != samples[1] || samples[0] != samples[2])) {
                    throw request.error("a pixel has the colours " + Arrays.toString(samples)
                            + ", which is no grey; save the slices as grey");
                }
                pores.put(block.x0() + x, block.y0() + y, z, grey.applyAsInt(samples[0]));
            }
        }
    }

    /** Programs that pack a PNG file give each slice a palette of its own. */
    private static boolean isGrey(IndexColorModel palette) {
        return IntStream.range(0, palette.getMapSize())
                .allMatch(i -> palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i));
    }
}
