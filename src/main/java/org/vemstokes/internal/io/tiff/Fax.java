package org.vemstokes.internal.io.tiff;

import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Undoes the fax compressions, by showing the JDK's decoder one strip or tile as a plain file of its own. */
final class Fax {
    /** That decoder holds all of it. */
    private static final long MOST_PIXELS = 1L << 30;

    private static final int HEADER_BYTES = 8;

    private Fax() {}

    static InputStream decode(InputStream packed, TiffPage page, int width, int height) throws IOException {
        if ((long) width * height > Math.min(MOST_PIXELS, Runtime.getRuntime().maxMemory())) {
            throw new IOException("a fax strip of " + width + " x " + height + " pixels is too large to decode;"
                    + " save the stack with LZW or Deflate");
        }
        byte[] file = wrap(packed.readAllBytes(), page, width, height);
        ImageReader decoder = ImageIO.getImageReadersByFormatName("tiff").next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            decoder.setInput(in, false, true);
            return new ByteArrayInputStream(
                    ((DataBufferByte) decoder.read(0).getRaster().getDataBuffer()).getData());
        } catch (RuntimeException e) {
            // It meets damaged data with whatever exception comes first.
            throw new IOException("its fax data cannot be decoded", e);
        } finally {
            decoder.dispose();
        }
    }

    private static byte[] wrap(byte[] data, TiffPage page, int width, int height) throws IOException {
        int[][] fields = {
            {Tag.WIDTH.number, width},
            {Tag.HEIGHT.number, height},
            {Tag.COMPRESSION.number, page.number(Tag.COMPRESSION, 1)},
            // With zero as black, the decoder leaves the values as they are stored.
            {Tag.PHOTOMETRIC.number, 1},
            {Tag.STRIP_OFFSETS.number, HEADER_BYTES},
            {Tag.STRIP_SIZES.number, data.length},
            {Tag.FAX_3_OPTIONS.number, page.number(Tag.FAX_3_OPTIONS, 0)},
            {Tag.FAX_4_OPTIONS.number, page.number(Tag.FAX_4_OPTIONS, 0)}
        };
        ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + data.length + 2 + 12 * fields.length + 4);
        file.put(new byte[] {'M', 'M', 0, '*'})
                .putInt(HEADER_BYTES + data.length)
                .put(data);
        file.putShort((short) fields.length);
        for (int[] field : fields) {
            file.putShort((short) field[0]);
            if (field[0] == Tag.COMPRESSION.number || field[0] == Tag.PHOTOMETRIC.number) {
                file.putShort((short) 3).putInt(1).putShort((short) field[1]).putShort((short) 0);
            } else {
                file.putShort((short) 4).putInt(1).putInt(field[1]);
            }
        }
        return file.array();
    }
}
