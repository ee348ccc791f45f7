package org.vemstokes.internal.io.foam;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.Syntax;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** One OpenFOAM file, past its header: lists and dictionaries. In a binary file only lists of numbers are binary. */
final class FoamFile {
    private final Source source;
    private final Map<String, String> header = new HashMap<>();
    private final NumberType labelType;
    private final NumberType scalarType;

    FoamFile(Path path) {
        source = Source.open(path);
        source.use(Syntax.FOAM);
        if (source.lookingAt("FoamFile")) {
            source.expect("FoamFile");
            readHeader();
        }
        String arch = header.getOrDefault("arch", "");
        labelType = arch.contains("label=64") ? NumberType.INT64 : NumberType.INT32;
        scalarType = arch.contains("scalar=32") ? NumberType.FLOAT32 : NumberType.FLOAT64;
        if (header.getOrDefault("format", "ascii").equals("binary")) {
            if (arch.matches("(?s).*(label|scalar)=(?!32|64).*")) {
                throw source.error(
                        "the arch " + UndeclaredText.quote(arch) + " is not supported: sizes must be 32 or 64 bits");
            }
            source.useBinary(arch.contains("MSB") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
    }

    private void readHeader() {
        source.expect('{');
        while (!source.accept('}')) {
            String key = source.word("a keyword or '}'");
            if (source.peek() != '{' && source.peek() != ';') {
                header.put(key, text(unused -> {}));
            }
            skipValue();
        }
    }

    Source source() {
        return source;
    }

    String className() {
        return header.getOrDefault("class", "");
    }

    NumberType scalarType() {
        return scalarType;
    }

    /** A word, or a string without its quotes. */
    String text(Consumer<String> notices) {
        if (!source.accept('"')) {
            return UndeclaredText.decode(source.token("a name"), notices);
        }
        int start = source.position();
        do {
            source.skipPast("\"");
        } while (source.bytes()[source.position() - 2] == '\\');
        return UndeclaredText.decode(Arrays.copyOfRange(source.bytes(), start, source.position() - 1), notices);
    }

    /** The name of a patch or zone, which may hold balanced parentheses, as in inlet(1). */
    String name(Consumer<String> notices) {
        if ("\"(){};".indexOf(source.peek()) >= 0 || source.atEnd()) {
            return text(notices);
        }
        byte[] bytes = source.bytes();
        int start = source.position();
        int end = start + 1;
        for (int depth = 0; end < bytes.length; end++) {
            depth += bytes[end] == '(' ? 1 : bytes[end] == ')' ? -1 : 0;
            if (depth < 0 || Syntax.isSpace(bytes[end]) || "{};\"/".indexOf(bytes[end]) >= 0) {
                break;
            }
        }
        source.skip(end - start, "a name");
        return UndeclaredText.decode(Arrays.copyOfRange(bytes, start, end), notices);
    }

    /** Reads a list of items that are text in every format, such as dictionaries. */
    void readList(String items, Runnable item) {
        readItems(readSize(items), false, unused -> item.run());
    }

    /** Reads a list of items that are raw numbers in a binary file, and returns their number. */
    int readNumbers(String items, IntConsumer item) {
        return readItems(readSize(items), source.isBinary(), item);
    }

    /** A list of labels from {@code least} to {@code most}. The short form N{label} may have {@code longest} entries. */
    int[] readLabels(String what, int least, int most, int longest) {
        int size = readSize("labels");
        if (size >= 0 && source.accept('{')) {
            int[] labels = new int[source.checkRange(size, 0, longest, "the length of the list")];
            Arrays.fill(labels, source.checkRange(source.integer(what), least, most, what));
            source.expect('}');
            return labels;
        }
        if (size < 0) {
            IntStream.Builder labels = IntStream.builder();
            readItems(size, false, unused -> labels.add(source.checkRange(source.integer(what), least, most, what)));
            return labels.build().toArray();
        }
        int[] labels = new int[source.checkCount(size, "labels", 1)];
        readItems(
                size,
                source.isBinary(),
                i -> labels[i] = source.checkRange(source.integer(labelType, what), least, most, what));
        return labels;
    }

    /** The size before a list, or -1, as text may leave it out. */
    private int readSize(String items) {
        return source.peek() == '(' ? -1 : source.count(items, 0);
    }

    private int readItems(int size, boolean raw, IntConsumer item) {
        if (size == 0 && source.isBinary() && source.peek() != '(') {
            return 0;
        }
        source.checkCount(Math.max(size, 0), "items", 1);
        source.expect('(');
        int count = 0;
        // Raw bytes may look like white space or a bracket, so only their count can end them.
        boolean counted = raw && size > 0;
        while (count != size && (counted || source.peek() != ')')) {
            item.accept(count++);
        }
        if (size >= 0 && count < size) {
            throw source.error("the list has " + count + " items, not the " + size + " announced");
        }
        if (counted ? source.integer(NumberType.UINT8, "')'") != ')' : !source.accept(')')) {
            throw source.error("the list does not end after the " + size + " items announced"
                    + (raw ? "; check the sizes in the header's arch" : ""));
        }
        return count;
    }

    /** Passes the rest of a dictionary's entry: up to its semicolon, or a whole dictionary. */
    void skipValue() {
        boolean dictionary = source.peek() == '{';
        int depth = 0;
        while (true) {
            String token = source.peek() == '"' ? '"' + text(unused -> {}) : source.word("';' or '}'");
            switch (token) {
                case "{", "(" -> depth++;
                case "}", ")" -> depth--;
                case "List<label>", "List<scalar>", "List<vector>", "List<bool>" -> skipRawList(token);
                default -> {}
            }
            if (depth < 0) {
                throw source.unexpected("';'");
            }
            if (depth == 0 && token.equals(dictionary ? "}" : ";")) {
                return;
            }
        }
    }

    private void skipRawList(String type) {
        if (!source.isBinary()) {
            return;
        }
        long width =
                switch (type) {
                    case "List<label>" -> labelType.bytes();
                    case "List<scalar>" -> scalarType.bytes();
                    case "List<vector>" -> 3L * scalarType.bytes();
                    default -> 1;
                };
        int size = source.checkRange(source.integer("a count"), 0, Limits.ITEMS, "the length of the list");
        if (source.accept('(')) {
            source.skip(size * width, "a list");
            source.expect(')');
        }
    }

    void expectEnd() {
        source.accept(';');
        if (!source.atEnd()) {
            source.token("the end of the file");
            throw source.unexpected("the end of the file");
        }
    }
}
