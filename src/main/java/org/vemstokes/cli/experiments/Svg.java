package org.vemstokes.cli.experiments;

import java.util.Locale;

/** The few SVG elements that a chart needs. */
final class Svg {
    private final StringBuilder body = new StringBuilder();

    /** Adds an element. The arguments fill the attributes' format. */
    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency of this project.
    void element(String name, String attributes, Object... arguments) {
        body.append('<')
                .append(name)
                .append(' ')
                .append(String.format(Locale.ROOT, attributes, arguments))
                .append("/>\n");
    }

    void line(double x1, double y1, double x2, double y2, String style) {
        element("line", "x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s", x1, y1, x2, y2, style);
    }

    void text(double x, double y, String anchor, String style, String text) {
        body.append(String.format(
                        Locale.ROOT,
                        "<text x='%.1f' y='%.1f' text-anchor='%s' %s>%s</text>",
                        x,
                        y,
                        anchor,
                        style,
                        escape(text)))
                .append('\n');
    }

    String document(String title, int width, int height) {
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height + "' viewBox='0 0 "
                + width + " " + height
                + "' font-family='Helvetica, Arial, sans-serif' font-size='13' fill='#222'>\n<title>" + escape(title)
                + "</title>\n<rect width='100%' height='100%' fill='white'/>\n" + body + "</svg>\n";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
