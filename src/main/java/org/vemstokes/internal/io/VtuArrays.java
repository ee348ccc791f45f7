package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import org.vemstokes.internal.parallel.Parallel;

/** Writes DataArray elements as zlib blocks in base64, which is compact and still well-formed XML. */
final class VtuArrays {
    private static final int BLOCK_BYTES = 1 << 18;

    /** Puts {@code count} values, from the one at {@code from}, into a block. */
    private interface Values {
        void put(ByteBuffer block, int from, int count);
    }

    private final OutputStream out;
    private final Parallel parallel;

    VtuArrays(OutputStream out, Parallel parallel) {
        this.out = out;
        this.parallel = parallel;
    }

    /** The start of a file with such arrays. */
    static String head(String type) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="%s" version="1.0" byte_order="LittleEndian" header_type="UInt64" \
                compressor="vtkZLibDataCompressor">
                """.formatted(type);
    }

    void markup(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }

    void write(VtuField field) throws IOException {
        double[] values = field.values();
        open("Float64", field.name(), field.components());
        data(
                values.length,
                Double.BYTES,
                (block, from, count) -> block.asDoubleBuffer().put(values, from, count));
    }

    void write(String name, int[] values) throws IOException {
        open("Int32", name, 1);
        data(
                values.length,
                Integer.BYTES,
                (block, from, count) -> block.asIntBuffer().put(values, from, count));
    }

    /** Field data, which belong to no point or cell: each name with its place in the list. */
    void writeLabels(List<String> names) throws IOException {
        markup("    <FieldData>\n");
        for (int i = 0; i < names.size(); i++) {
            markup("      <DataArray type=\"Int32\" Name=\"" + escape(names.get(i))
                    + "\" NumberOfTuples=\"1\" format=\"ascii\">" + i + "</DataArray>\n");
        }
        markup("    </FieldData>\n");
    }

    void write(String name, byte[] values) throws IOException {
        open("UInt8", name, 1);
        data(values.length, 1, (block, from, count) -> block.put(values, from, count));
    }

    /** meshio takes an array that states its one component for a matrix, and then fails on the faces. */
    private void open(String type, String name, int components) throws IOException {
        markup("        <DataArray type=\"" + type + "\" Name=\"" + escape(name) + "\""
                + (components == 1 ? "" : " NumberOfComponents=\"" + components + "\"")
                + " format=\"binary\">\n          ");
    }

    private void data(int length, int width, Values values) throws IOException {
        int perBlock = BLOCK_BYTES / width;
        byte[][] blocks = parallel.fill(new byte[Math.floorDiv(length - 1, perBlock) + 1][], i -> {
            int count = Math.min(perBlock, length - i * perBlock);
            ByteBuffer block = ByteBuffer.allocate(count * width).order(ByteOrder.LITTLE_ENDIAN);
            values.put(block, i * perBlock, count);
            return deflate(block.array());
        });
        ByteBuffer table = ByteBuffer.allocate(Long.BYTES * (3 + blocks.length)).order(ByteOrder.LITTLE_ENDIAN);
        table.putLong(blocks.length).putLong(BLOCK_BYTES).putLong((long) (length % perBlock) * width);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] block : blocks) {
            table.putLong(block.length);
            joined.writeBytes(block);
        }
        out.write(Base64.getEncoder().encode(table.array()));
        out.write(Base64.getEncoder().encode(joined.toByteArray()));
        markup("\n        </DataArray>\n");
    }

    private static byte[] deflate(byte[] plain) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(plain);
            deflater.finish();
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            byte[] chunk = new byte[1 << 14];
            while (!deflater.finished()) {
                packed.write(chunk, 0, deflater.deflate(chunk));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** Characters that XML cannot hold at all become the replacement character. */
    static String escape(String name) {
        StringBuilder escaped = new StringBuilder();
        name.codePoints().forEach(c -> {
            if ("&<>\"'\t\n\r".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
            } else {
                boolean illegal = c < ' ' || (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff;
                escaped.appendCodePoint(illegal ? 0xfffd : c);
            }
        });
        return escaped.toString();
    }
}
