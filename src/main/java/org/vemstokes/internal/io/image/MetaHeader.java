package org.vemstokes.internal.io.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** The lines "key = value" of a MetaImage. As in ITK, what follows a value on its line is passed over. */
final class MetaHeader {
    private static final int LONGEST = 1 << 20;
    private static final String DATA_FILE = "ElementDataFile";
    private static final String SPACE = "[\\s\\h]";

    private final Path file;
    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final int length;

    MetaHeader(Path file) throws IOException {
        this.file = file;
        Source source;
        try (InputStream in = FileBytes.stream(file)) {
            source = new Source(file.toString(), in.readNBytes(LONGEST), 1);
        }
        while (!values.containsKey(DATA_FILE)) {
            if (source.atEnd()) {
                throw error("there is no " + DATA_FILE + ": the header is truncated, or this is no MetaImage");
            }
            String[] parts = UndeclaredText.decode(source.line(), unused -> {}).split("[=:]", 2);
            if (parts.length == 2) {
                values.put(parts[0].strip(), parts[1].strip().replaceFirst("^\"(.*)\"$", "$1"));
            }
        }
        length = source.position();
    }

    /** The bytes up to the end of the last line. */
    int length() {
        return length;
    }

    boolean isLocal() {
        return value("", DATA_FILE).equalsIgnoreCase("LOCAL");
    }

    Path dataFile() {
        if (isLocal()) {
            return file;
        }
        String name = value("", DATA_FILE).replace('\\', '/');
        if (name.matches("LIST(\\s.*)?|.*%\\d*d.*")) {
            throw error("its slices are in separate files; join them into one and name that as " + DATA_FILE);
        }
        try {
            Path data = file.resolveSibling(name);
            for (Path candidate : List.of(data, Path.of(data + ".gz"))) {
                if (Files.isRegularFile(candidate)) {
                    return candidate;
                }
            }
            throw error("its data file " + data + " is missing");
        } catch (InvalidPathException e) {
            throw error(DATA_FILE + " is " + UndeclaredText.quote(name) + ", which is no path here");
        }
    }

    NumberType type() {
        String name = word("", "ElementType");
        return switch (name.toUpperCase(Locale.ROOT).replaceFirst("_ARRAY$", "")) {
            case "MET_CHAR" -> NumberType.INT8;
            case "MET_UCHAR" -> NumberType.UINT8;
            case "MET_SHORT" -> NumberType.INT16;
            case "MET_USHORT" -> NumberType.UINT16;
            case "MET_INT", "MET_LONG" -> NumberType.INT32;
            case "MET_UINT", "MET_ULONG" -> NumberType.UINT32;
            case "MET_LONG_LONG" -> NumberType.INT64;
            case "MET_ULONG_LONG" -> NumberType.UINT64;
            case "MET_FLOAT" -> NumberType.FLOAT32;
            case "MET_DOUBLE" -> NumberType.FLOAT64;
            default -> throw error("the ElementType " + UndeclaredText.quote(name) + " is not supported");
        };
    }

    boolean has(String... synonyms) {
        return !value("", synonyms).isEmpty();
    }

    String word(String fallback, String... synonyms) {
        return value(fallback, synonyms).split(SPACE, 2)[0];
    }

    boolean flag(String fallback, String... synonyms) {
        String text = word(fallback, synonyms);
        if (!text.matches("(?i)true|false|[tf10]")) {
            throw error(key(synonyms) + " is " + UndeclaredText.quote(text) + ", but must be True or False");
        }
        return text.matches("(?i)true|[t1]");
    }

    double[] numbers(int count, String fallback, String... synonyms) {
        String text = value(fallback, synonyms);
        Matcher parts = numbersAndRest(count, text);
        return Decimals.list(parts.matches() ? parts.group(1) : "", count)
                .orElseThrow(() -> error(
                        key(synonyms) + " is " + UndeclaredText.quote(text) + ", but must be " + count + " numbers"));
    }

    String afterNumbers(int count, String... synonyms) {
        Matcher parts = numbersAndRest(count, value("", synonyms));
        return parts.matches() ? parts.group(2).strip() : "";
    }

    /** A unit may touch the last number, but a decimal comma may not: it would cut the number short. */
    private static Matcher numbersAndRest(int count, String text) {
        String number = "[-+.\\d]++(?:[eE][-+]?\\d++)?+";
        return Pattern.compile("((?:" + number + SPACE + "++){" + (count - 1) + "}" + number + ")(?!,\\d)(.*)")
                .matcher(text);
    }

    private String value(String fallback, String... synonyms) {
        return values.getOrDefault(key(synonyms), fallback);
    }

    /** The first of these that the header has. */
    private String key(String... synonyms) {
        return Arrays.stream(synonyms).filter(values::containsKey).findFirst().orElse(synonyms[0]);
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(file + ": " + cause);
    }
}
