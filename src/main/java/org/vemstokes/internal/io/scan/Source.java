package org.vemstokes.internal.io.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.vemstokes.InvalidInputException;

/**
 * A position in a file's bytes, from which tokens and binary numbers are read. Each {@code what} says what the caller
 * expects, such as "a node tag", so that a failure names the file, the place and the cause.
 */
public final class Source {
    private final String file;
    private final byte[] bytes;
    private final ByteBuffer buffer;
    private final int firstLine;
    private Syntax syntax = Syntax.PLAIN;
    private boolean[] delimiters = syntax.delimiters();
    private boolean binary;
    private String section = "";
    private int position;
    private int tokenStart;

    /** A part of a file that begins on the given line. */
    public Source(String file, byte[] bytes, int firstLine) {
        this.file = file;
        this.bytes = bytes;
        this.buffer = ByteBuffer.wrap(bytes);
        this.firstLine = firstLine;
    }

    public static Source open(Path file) {
        return new Source(file.toString(), FileBytes.load(file), 1);
    }

    public String file() {
        return file;
    }

    /** All the bytes, not a copy. */
    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return bytes.length - position;
    }

    public void moveTo(int offset) {
        position = offset;
        tokenStart = offset;
    }

    public void use(Syntax newSyntax) {
        syntax = newSyntax;
        delimiters = newSyntax.delimiters();
    }

    /** Sets the order of binary numbers. Places are given in bytes from now on, as lines mean nothing. */
    public void useBinary(ByteOrder order) {
        buffer.order(order);
        binary = true;
    }

    public boolean isBinary() {
        return binary;
    }

    /** Names the part of the file being read, for messages. */
    public void enter(String name) {
        section = name;
    }

    /** The next byte after white space and comments, or -1 at the end. */
    public int peek() {
        while (position < bytes.length) {
            int b = bytes[position] & 0xff;
            if (!delimiters[b]) {
                return b;
            } else if (Syntax.isSpace(b)) {
                position++;
            } else if (syntax == Syntax.HASH_COMMENTS || startsWith("//", position)) {
                position = lineEnd();
            } else if (startsWith("/*", position)) {
                position += 2;
                skipPast("*/");
            } else {
                return b;
            }
        }
        return -1;
    }

    public boolean atEnd() {
        return peek() < 0;
    }

    /** Whether the next token starts with the given ASCII text, in any letter case. */
    public boolean lookingAt(String text) {
        return !atEnd()
                && new String(bytes, position, Math.min(text.length(), remaining()), UTF_8).equalsIgnoreCase(text);
    }

    public boolean accept(char mark) {
        if (peek() != mark) {
            return false;
        }
        tokenStart = position++;
        return true;
    }

    public void expect(char mark) {
        if (!accept(mark)) {
            expect(String.valueOf(mark));
        }
    }

    public void expect(String keyword) {
        String what = "'" + keyword + "'";
        if (!word(what).equalsIgnoreCase(keyword)) {
            throw unexpected(what);
        }
    }

    public String word(String what) {
        return new String(token(what), UTF_8);
    }

    public byte[] token(String what) {
        scanToken(what);
        return Arrays.copyOfRange(bytes, tokenStart, position);
    }

    /** The rest of the current line, without its end, which is passed. */
    public byte[] line() {
        tokenStart = position;
        int end = lineEnd();
        position = Math.min(bytes.length, end + (startsWith("\r\n", end) ? 2 : 1));
        return Arrays.copyOfRange(bytes, tokenStart, end);
    }

    /** Whether only white space is left on the current line. */
    public boolean atLineEnd() {
        int at = position;
        while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at == bytes.length || delimiters[bytes[at] & 0xff];
    }

    public long integer(String what) {
        startToken(what);
        boolean negative = bytes[position] == '-';
        int first = negative || bytes[position] == '+' ? position + 1 : position;
        int at = first;
        long value = 0;
        while (at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9') {
            value = 10 * value + bytes[at++] - '0';
        }
        boolean overflow = at - first > 19 || value < 0;
        if (at == first || overflow || (at < bytes.length && !delimiters[bytes[at] & 0xff])) {
            scanToken(what);
            throw unexpected(what);
        }
        position = at;
        return negative ? -value : value;
    }

    public double real(String what) {
        scanToken(what);
        try {
            return Decimals.parse(bytes, tokenStart, position);
        } catch (NumberFormatException e) {
            throw unexpected(what);
        }
    }

    /** The next integer: of the given type in a binary file, and a token otherwise. */
    public long integer(NumberType type, String what) {
        return binary ? type.integer(buffer, skip(type.bytes(), what)) : integer(what);
    }

    /** The next number: of the given type in a binary file, and a token otherwise. */
    public double real(NumberType type, String what) {
        return binary ? type.real(buffer, skip(type.bytes(), what)) : real(what);
    }

    public double coordinate(NumberType type) {
        double value = real(type, "a coordinate");
        if (!Double.isFinite(value)) {
            throw error("a coordinate is " + value);
        }
        return value;
    }

    /** Passes bytes and returns the offset of the first. */
    public int skip(long count, String what) {
        tokenStart = position;
        if (count > remaining()) {
            throw truncated(what);
        }
        position += (int) count;
        return tokenStart;
    }

    public void skipPast(String text) {
        int found = indexOf(text, position);
        if (found < 0) {
            throw truncated(UndeclaredText.quote(text));
        }
        moveTo(found + text.length());
    }

    /** The offset of ASCII text, or -1. */
    public int indexOf(String text, int from) {
        byte first = (byte) text.charAt(0);
        for (int at = from; at < bytes.length; at++) {
            if (bytes[at] == first && startsWith(text, at)) {
                return at;
            }
        }
        return -1;
    }

    /** Reads, as text, how many items follow; see {@link #checkCount}. */
    public int count(String items, long valuesEach) {
        return checkCount(integer("a count"), items, valuesEach);
    }

    /** Accepts a count within the limit whose values, at one byte each, could fit in the rest of the file. */
    public int checkCount(long count, String items, long valuesEach) {
        if (count < 0 || count > Limits.ITEMS) {
            throw error("the number of " + items + " is " + count + ", but must be from 0 to " + Limits.ITEMS);
        }
        if (count * valuesEach > remaining()) {
            throw error(count + " " + items + " cannot fit in the " + remaining()
                    + " bytes that follow: the file is truncated or the count is wrong");
        }
        return (int) count;
    }

    public int checkRange(long value, long least, long most, String what) {
        if (value < least || value > most) {
            throw error(what + " is " + value + ", but must be from " + least + " to " + most);
        }
        return (int) value;
    }

    /** A failure at the last thing read. */
    public InvalidInputException error(String cause) {
        String place = binary ? "byte " + tokenStart : "line " + lineOf(tokenStart);
        return new InvalidInputException(
                file + ", " + place + (section.isEmpty() ? "" : " (" + section + ")") + ": " + cause);
    }

    /** A failure because the last token was something else. */
    public InvalidInputException unexpected(String what) {
        String found = new String(bytes, tokenStart, Math.min(position - tokenStart, 200), UTF_8);
        return error("expected " + what + " but found " + UndeclaredText.quote(found));
    }

    private InvalidInputException truncated(String what) {
        tokenStart = Math.max(0, bytes.length - 1);
        return error("expected " + what + " but the file or its data ends: it is truncated");
    }

    private void startToken(String what) {
        if (atEnd()) {
            throw truncated(what);
        }
        tokenStart = position;
    }

    /** A token is one mark of punctuation, or all up to the next delimiter. */
    private void scanToken(String what) {
        startToken(what);
        int at = position + 1;
        if (!delimiters[bytes[position] & 0xff]) {
            while (at < bytes.length && !delimiters[bytes[at] & 0xff]) {
                at++;
            }
        }
        position = at;
    }

    private boolean startsWith(String text, int at) {
        for (int i = 0; i < text.length(); i++) {
            if (at + i >= bytes.length || bytes[at + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private int lineEnd() {
        int at = position;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    private int lineOf(int offset) {
        int line = firstLine;
        for (int at = 0; at < offset; at++) {
            if (bytes[at] == '\n' || (bytes[at] == '\r' && !startsWith("\r\n", at))) {
                line++;
            }
        }
        return line;
    }
}
