package org.vemstokes.internal.io.vtk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.Syntax;

/**
 * The elements of a VTK XML file without their text, and where in the file each array's text is. It serves files that
 * are too large to hold.
 */
record XmlOutline(VtuDocument document, long appended) {
    private static final String TEXT_AT = "vemstokesTextAt";
    /** Line ends are kept for the sake of messages, until the outline is this long. */
    private static final int MOST_LINES = 1 << 20;

    private static final int LONGEST = 1 << 24;

    static XmlOutline of(Path file) throws IOException {
        StringBuilder markup = new StringBuilder();
        long at = 0;
        long appended = -1;
        try (InputStream in = FileBytes.stream(file)) {
            int tag = -1;
            int quote = 0;
            boolean data = false;
            for (int b = in.read(); b >= 0 && markup.length() < LONGEST; b = in.read()) {
                at++;
                if (data && !Syntax.isSpace(b)) {
                    appended = b == '_' ? at : -1;
                    break;
                }
                tag = tag < 0 && b == '<' ? markup.length() : tag;
                if (tag < 0) {
                    if (b == '\n' && markup.length() < MOST_LINES) {
                        markup.append('\n');
                    }
                    continue;
                }
                markup.append((char) b);
                boolean comment = markup.length() > tag + 1 && markup.charAt(tag + 1) == '!';
                quote = b == quote ? 0 : quote == 0 && !comment && (b == '"' || b == '\'') ? b : quote;
                if (b == '>' && quote == 0) {
                    String text = markup.substring(tag);
                    if (text.startsWith("<DataArray")) {
                        markup.insert(tag + "<DataArray".length(), " " + TEXT_AT + "='" + at + "'");
                    }
                    data = text.startsWith("<AppendedData");
                    tag = text.startsWith("<!--") && !text.endsWith("-->") ? tag : -1;
                }
            }
        }
        Source source = new Source(file.toString(), markup.toString().getBytes(StandardCharsets.ISO_8859_1), 1);
        return new XmlOutline(VtuDocument.parse(source, unused -> {}), appended);
    }

    long textOf(XmlElement array) {
        return Long.parseLong(array.attribute(TEXT_AT, ""));
    }

    long appendedOf(XmlElement array) {
        String offset = array.attribute("offset", "").strip();
        if (appended < 0 || !offset.matches("\\d{1,18}")) {
            throw array.error(
                    "it needs an offset, and AppendedData that starts with '_': the file is truncated or malformed");
        }
        return appended + Long.parseLong(offset);
    }
}
