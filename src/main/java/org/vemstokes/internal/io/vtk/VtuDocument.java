package org.vemstokes.internal.io.vtk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/**
 * The elements of a VTU file. Appended data is not XML, so the parser stops at its start tag, and {@code appended} is
 * the offset of its first byte, or -1.
 */
record VtuDocument(XmlElement root, int appended) {
    private static final Pattern ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!(?i:utf))\\w[\\w-]*)");
    private static final int DEEPEST = 64;

    static VtuDocument parse(Source source, Consumer<String> notices) {
        source.peek();
        int start = source.position();
        int end = endOfMarkup(source, start);
        Reader text = new InputStreamReader(
                new ByteArrayInputStream(source.bytes(), start, end - start), charset(source, start, end, notices));
        XmlElement root;
        try {
            root = readTree(source.file(), factory().createXMLStreamReader(text));
        } catch (XMLStreamException e) {
            String line = e.getLocation() == null
                    ? ""
                    : ", line " + Math.max(1, e.getLocation().getLineNumber());
            String detail = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new InvalidInputException(
                    source.file() + line + ": the XML is truncated or malformed: " + detail.replaceAll("\\s+", " "), e);
        }
        if (root.children("AppendedData").isEmpty()) {
            return new VtuDocument(root, -1);
        }
        source.moveTo(end);
        return new VtuDocument(root, source.accept('_') ? source.position() : -1);
    }

    static String notAGrid(String type) {
        return "the data set is " + UndeclaredText.quote(type)
                + ", not an unstructured grid or a .vti image; if it has 3D cells,"
                + " apply ParaView's Append Datasets filter and save the result as .vtu";
    }

    /** The end of the start tag of AppendedData, or else of the file. Refuses a DOCTYPE on the way. */
    private static int endOfMarkup(Source source, int start) {
        for (int at = source.indexOf("<", start); at >= 0; at = source.indexOf("<", source.position())) {
            source.moveTo(at);
            if (source.lookingAt("<!--")) {
                source.skipPast("-->");
            } else if (source.lookingAt("<![CDATA[")) {
                source.skipPast("]]>");
            } else if (source.lookingAt("<!")) {
                throw source.error("a DOCTYPE or other declaration is not allowed in a VTU file");
            } else if (source.lookingAt("<AppendedData")) {
                source.skipPast(">");
                return source.position();
            } else {
                source.moveTo(at + 1);
            }
        }
        return source.bytes().length;
    }

    /** Bytes that are valid UTF-8 are taken as such: files saved again by an editor keep a stale declaration. */
    private static Charset charset(Source source, int start, int end, Consumer<String> notices) {
        if (UndeclaredText.isUtf8(source.bytes(), end)) {
            return UTF_8;
        }
        Matcher declared = ENCODING.matcher(new String(source.bytes(), start, Math.min(end - start, 200), ISO_8859_1));
        if (declared.lookingAt() && !declared.group(1).startsWith("_") && Charset.isSupported(declared.group(1))) {
            return Charset.forName(declared.group(1));
        }
        notices.accept("The file is not UTF-8, so its names were read as Windows-1252.");
        return UndeclaredText.FALLBACK;
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        return factory;
    }

    private static XmlElement readTree(String file, XMLStreamReader xml) throws XMLStreamException {
        XmlElement document = new XmlElement(file, "document", 1, Map.of());
        Deque<XmlElement> open = new ArrayDeque<>();
        open.push(document);
        while (xml.hasNext() && !open.element().tag().equals("AppendedData")) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    XmlElement element = startElement(file, xml);
                    if (open.size() > DEEPEST) {
                        throw element.error("elements are nested more than " + DEEPEST + " deep");
                    }
                    open.element().add(element);
                    open.push(element);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.element().append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                default -> {}
            }
        }
        return document.child("VTKFile");
    }

    private static XmlElement startElement(String file, XMLStreamReader xml) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return new XmlElement(file, xml.getLocalName(), xml.getLocation().getLineNumber(), attributes);
    }
}
