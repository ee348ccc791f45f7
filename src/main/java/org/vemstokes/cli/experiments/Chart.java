package org.vemstokes.cli.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a plot's curves: panels side by side with one vertical scale, and a legend below. */
final class Chart {
    /** From the palette of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS = List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7");

    private static final String GREY = "#666";
    private static final String GRID = "stroke='#e4e4e4'";
    private static final int WIDTH = 960;
    private static final int LEFT = 72;
    private static final int RIGHT = 20;
    private static final int GAP = 24;
    private static final int TOP = 86;
    private static final int BOTTOM = 346;
    private static final int LEGEND_LINE = 22;

    private final Plot plot;
    private final List<Curve> curves;
    private final Axis vertical;
    private final Svg svg = new Svg();
    private double legendX = LEFT;
    private int legendY = BOTTOM + 72;

    Chart(Plot plot, List<Curve> curves) {
        this.plot = plot;
        this.curves = curves;
        this.vertical = Axis.fit(
                plot.ordinate().scale, points(curves).map(Curve.Point::y).toList());
    }

    String svg() {
        String label = plot.ordinate().label;
        String heading = label.substring(0, 1).toUpperCase(Locale.ROOT) + label.substring(1) + " against "
                + plot.abscissa().label;
        svg.text(LEFT, 28, "start", "font-size='17' font-weight='bold'", heading);
        svg.text(LEFT, 48, "start", "fill='" + GREY + "'", plot.title());
        int middle = (TOP + BOTTOM) / 2;
        svg.text(22, middle, "middle", "transform='rotate(-90 22 " + middle + ")'", label);
        for (double tick : vertical.ticks()) {
            svg.text(LEFT - 8, y(tick) + 4, "end", "font-size='12'", vertical.label(tick));
        }
        List<String> panels = curves.stream().map(Curve::panel).distinct().toList();
        double width = (WIDTH - LEFT - RIGHT - GAP * (panels.size() - 1.0)) / panels.size();
        for (int i = 0; i < panels.size(); i++) {
            panel(panels.get(i), LEFT + i * (width + GAP), width);
        }
        legend();
        return svg.document(heading + ". " + plot.title(), WIDTH, legendY + 18);
    }

    private void panel(String name, double left, double width) {
        List<Curve> own =
                curves.stream().filter(curve -> curve.panel().equals(name)).toList();
        Axis horizontal =
                Axis.fit(plot.abscissa().scale, points(own).map(Curve.Point::x).toList());
        DoubleUnaryOperator x = value -> left + width * horizontal.position(value);
        for (double tick : vertical.ticks()) {
            svg.line(left, y(tick), left + width, y(tick), GRID);
        }
        double labelled = Double.NEGATIVE_INFINITY;
        for (double tick : horizontal.ticks()) {
            svg.line(x.applyAsDouble(tick), TOP, x.applyAsDouble(tick), BOTTOM, GRID);
            double halfWidth = 4.0 * horizontal.label(tick).length();
            // A label that would touch the last one is left out.
            if (x.applyAsDouble(tick) - halfWidth > labelled) {
                svg.text(x.applyAsDouble(tick), BOTTOM + 18, "middle", "font-size='12'", horizontal.label(tick));
                labelled = x.applyAsDouble(tick) + halfWidth;
            }
        }
        svg.element(
                "rect",
                "x='%.1f' y='%d' width='%.1f' height='%d' fill='none' stroke='#999'",
                left,
                TOP,
                width,
                BOTTOM - TOP);
        svg.text(left + width / 2, TOP - 9, "middle", "font-weight='bold'", name);
        svg.text(left + width / 2, BOTTOM + 40, "middle", "", plot.abscissa().label);
        own.stream().sorted(Comparator.comparing(Curve::style).reversed()).forEach(curve -> draw(curve, x));
    }

    private void draw(Curve curve, DoubleUnaryOperator x) {
        String colour = colour(curve.series());
        String path = curve.points().stream()
                .filter(Curve.Point::converged)
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x.applyAsDouble(point.x()), y(point.y())))
                .collect(Collectors.joining(" "));
        svg.element("polyline", "points='%s' fill='none' %s", path, stroke(curve.style(), colour));
        for (Curve.Point point : curve.points()) {
            double across = x.applyAsDouble(point.x());
            if (point.converged()) {
                marker(across, y(point.y()), curve.style(), colour);
            } else {
                cross(across, y(point.y()), colour);
            }
            if (!point.label().isEmpty()) {
                String halo = "stroke='white' stroke-width='4' paint-order='stroke'";
                svg.text(
                        across,
                        y(point.y()) + 16,
                        "middle",
                        "font-size='11' fill='" + colour + "' " + halo,
                        point.label());
            }
        }
    }

    private void legend() {
        curves.stream()
                .filter(curve -> curve.style() != Curve.Style.GUIDE)
                .map(Curve::series)
                .distinct()
                .forEach(series -> sample(series, Curve.Style.OURS, colour(series)));
        if (curves.stream().anyMatch(curve -> curve.style() == Curve.Style.GUIDE)) {
            sample("ideal", Curve.Style.GUIDE, GREY);
        }
        if (curves.stream().anyMatch(curve -> curve.style() == Curve.Style.PAPER)) {
            newLegendLine();
            boolean timed = plot.ordinate() == Plot.Ordinate.SECONDS;
            sample("vemstokes", Curve.Style.OURS, GREY);
            sample(timed ? "paper, on a cluster with one process a subdomain" : "paper", Curve.Style.PAPER, GREY);
        }
        if (points(curves).anyMatch(point -> !point.converged())) {
            cross(entry("stopped, not converged") + 18, legendY - 4, GREY);
        }
        if (points(curves).anyMatch(point -> !point.label().isEmpty())) {
            svg.text(entry("subdomains used, where not as planned") + 18, legendY, "middle", "font-size='11'", "n");
        }
    }

    private void sample(String text, Curve.Style style, String colour) {
        double left = entry(text);
        svg.line(left, legendY - 4, left + 36, legendY - 4, stroke(style, colour));
        marker(left + 18, legendY - 4, style, colour);
    }

    /** Writes a legend entry's text, and returns where its symbol goes. */
    private double entry(String text) {
        double width = 64 + 7.0 * text.length();
        if (legendX + width > WIDTH) {
            newLegendLine();
        }
        double left = legendX;
        svg.text(left + 44, legendY, "start", "", text);
        legendX += width;
        return left;
    }

    private void newLegendLine() {
        legendX = LEFT;
        legendY += LEGEND_LINE;
    }

    private void marker(double x, double y, Curve.Style style, String colour) {
        if (style == Curve.Style.OURS) {
            svg.element("circle", "cx='%.1f' cy='%.1f' r='3.5' fill='%s'", x, y, colour);
        } else if (style == Curve.Style.PAPER) {
            svg.element(
                    "rect",
                    "x='%.1f' y='%.1f' width='9' height='9' fill='white' stroke='%s' stroke-width='1.3'",
                    x - 4.5,
                    y - 4.5,
                    colour);
        }
    }

    private void cross(double x, double y, String colour) {
        svg.element("path", "d='M%.1f %.1fl10 10m0 -10l-10 10' stroke='%s' stroke-width='2'", x - 5, y - 5, colour);
    }

    private static String stroke(Curve.Style style, String colour) {
        return "stroke='" + colour + "' "
                + switch (style) {
                    case OURS -> "stroke-width='2'";
                    case PAPER -> "stroke-width='1.4' stroke-dasharray='6 4'";
                    case GUIDE -> "stroke-width='1.4' stroke-dasharray='2 3'";
                };
    }

    private String colour(String series) {
        int index = plot.seriesNames().indexOf(series);
        return index < 0 ? GREY : COLOURS.get(index % COLOURS.size());
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * vertical.position(value);
    }

    private static Stream<Curve.Point> points(List<Curve> curves) {
        return curves.stream().flatMap(curve -> curve.points().stream());
    }
}
