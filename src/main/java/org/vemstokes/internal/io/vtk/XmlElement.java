package org.vemstokes.internal.io.vtk;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** An XML element of a VTU file. Its text is kept as bytes, since it is numbers or base64. */
final class XmlElement {
    private final String file;
    private final String tag;
    private final int line;
    private final Map<String, String> attributes;
    private final List<XmlElement> children = new ArrayList<>();
    private final ByteArrayOutputStream text = new ByteArrayOutputStream(0);

    XmlElement(String file, String tag, int line, Map<String, String> attributes) {
        this.file = file;
        this.tag = tag;
        this.line = line;
        this.attributes = attributes;
    }

    String tag() {
        return tag;
    }

    int line() {
        return line;
    }

    void add(XmlElement child) {
        children.add(child);
    }

    void append(char[] characters, int from, int length) {
        byte[] ascii = new byte[length];
        for (int i = 0; i < length; i++) {
            ascii[i] = (byte) (characters[from + i] < 0x80 ? characters[from + i] : '?');
        }
        text.writeBytes(ascii);
    }

    byte[] text() {
        return text.toByteArray();
    }

    String attribute(String name, String fallback) {
        return attributes.getOrDefault(name, fallback);
    }

    /** A whole number from zero to {@code most}; an empty fallback makes the attribute required. */
    int count(String name, String fallback, int most) {
        String value = attribute(name, fallback).strip();
        if (!value.matches("\\d{1,18}") || Long.parseLong(value) > most) {
            throw error(name + " is " + (value.isEmpty() ? "missing" : UndeclaredText.quote(value))
                    + ", but must be a whole number from 0 to " + most);
        }
        return Integer.parseInt(value);
    }

    List<XmlElement> children(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    XmlElement child(String childTag) {
        List<XmlElement> found = children(childTag);
        if (found.isEmpty()) {
            throw error("there is no <" + childTag + "> in it");
        }
        return found.get(0);
    }

    @Nullable
    XmlElement findArray(String name) {
        return children("DataArray").stream()
                .filter(array -> array.attribute("Name", "").equals(name))
                .findFirst()
                .orElse(null);
    }

    XmlElement array(String name) {
        XmlElement array = findArray(name);
        if (array == null) {
            throw error("there is no DataArray named '" + name + "' in it");
        }
        return array;
    }

    String description() {
        return attributes.containsKey("Name") ? tag + " " + UndeclaredText.quote(attribute("Name", "")) : tag;
    }

    String place() {
        return file + ", line " + line + " (" + description() + ")";
    }

    InvalidInputException error(String cause) {
        return new InvalidInputException(place() + ": " + cause);
    }
}
