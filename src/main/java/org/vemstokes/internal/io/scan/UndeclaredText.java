package org.vemstokes.internal.io.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;

/** Text from a file that does not declare its encoding. */
public final class UndeclaredText {
    /** What text that is not UTF-8 is taken for. It covers Latin-1. */
    public static final Charset FALLBACK = Charset.forName("windows-1252");

    private static final int LONGEST_QUOTE = 40;

    private UndeclaredText() {}

    /** Decodes a name, with a notice if its encoding had to be guessed. */
    public static String decode(byte[] bytes, Consumer<String> notices) {
        if (isUtf8(bytes, bytes.length)) {
            return new String(bytes, UTF_8);
        }
        String name = new String(bytes, FALLBACK);
        notices.accept("The name " + quote(name) + " is not UTF-8 and was read as Windows-1252.");
        return name;
    }

    public static boolean isUtf8(byte[] bytes, int length) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, 0, length);
        CharBuffer out = CharBuffer.allocate(Math.min(length + 2, 1 << 13));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    /** Makes a piece of a file fit for a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
