package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;

/** Decodes an array of doubles from one of our VTK files, without our readers. */
final class VtkArrays {
    private VtkArrays() {}

    static double[] read(Path file, String name) throws IOException {
        Matcher array = Pattern.compile("Float64\" Name=\"" + name + "\"[^>]*>\\s*(\\S+)")
                .matcher(Files.readString(file));
        assertThat(array.find()).as(name).isTrue();
        String text = array.group(1);
        int blocks = (int) ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(0, 12)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        int split = (8 * (3 + blocks) + 2) / 3 * 4;
        ByteBuffer table = ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(0, split)))
                .order(ByteOrder.LITTLE_ENDIAN);
        InputStream packed = new ByteArrayInputStream(Base64.getDecoder().decode(text.substring(split)));
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int block = 0; block < blocks; block++) {
            try (InputStream in = new InflaterInputStream(
                    new ByteArrayInputStream(packed.readNBytes((int) table.getLong(8 * (3 + block)))))) {
                in.transferTo(plain);
            }
        }
        double[] values = new double[plain.size() / Double.BYTES];
        ByteBuffer.wrap(plain.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }
}
