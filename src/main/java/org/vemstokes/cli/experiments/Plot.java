package org.vemstokes.cli.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vemstokes.cli.conventions.EnumNames;

/** A plot of a plan: one quantity against one parameter, with a panel for each mesh family. */
record Plot(
        String name,
        String title,
        Abscissa abscissa,
        Ordinate ordinate,
        Function<Trial, String> series,
        List<Trial> trials) {
    enum Abscissa {
        SUBDOMAINS("subdomains", Axis.Scale.LOGARITHMIC_STEPS),
        THREADS("threads", Axis.Scale.LOGARITHMIC_STEPS),
        UNKNOWNS("unknowns", Axis.Scale.LOGARITHMIC),
        DEGREE("degree", Axis.Scale.STEPS),
        CONTRAST("viscosity contrast", Axis.Scale.LOGARITHMIC_STEPS),
        ASPECT_RATIO("aspect ratio", Axis.Scale.LOGARITHMIC_STEPS);

        final String label;
        final Axis.Scale scale;

        Abscissa(String label, Axis.Scale scale) {
            this.label = label;
            this.scale = scale;
        }

        Optional<Double> of(Trial trial, Outcome outcome) {
            return switch (this) {
                case SUBDOMAINS -> Optional.of((double) trial.subdomains());
                case THREADS -> Optional.of((double) trial.threads());
                case UNKNOWNS -> outcome.get(Quantity.UNKNOWNS);
                case DEGREE -> Optional.of((double) trial.degree());
                case CONTRAST -> Optional.of(trial.contrast());
                case ASPECT_RATIO -> Optional.of(trial.aspectRatio());
            };
        }
    }

    enum Ordinate {
        ITERATIONS("iterations", "iterations", Quantity.ITERATIONS, Axis.Scale.LINEAR),
        MANY_ITERATIONS("iterations", "iterations", Quantity.ITERATIONS, Axis.Scale.LOGARITHMIC),
        CONDITION("condition", "condition number", Quantity.CONDITION, Axis.Scale.LOGARITHMIC),
        PRIMAL("primal", "primal unknowns", Quantity.PRIMAL, Axis.Scale.LOGARITHMIC),
        SECONDS("seconds", "solver time (s)", Quantity.SOLVER_SECONDS, Axis.Scale.LOGARITHMIC),
        FLUX("flux", "flux over theory", Quantity.FLUX_RATIO, Axis.Scale.LINEAR),
        SPEED_UP("speed-up", "solver speed-up", Quantity.SOLVER_SECONDS, Axis.Scale.LOGARITHMIC);

        final String file;
        final String label;
        final Quantity quantity;
        final Axis.Scale scale;

        Ordinate(String file, String label, Quantity quantity, Axis.Scale scale) {
            this.file = file;
            this.label = label;
            this.quantity = quantity;
            this.scale = scale;
        }
    }

    static List<Plot> of(
            String title,
            Abscissa abscissa,
            Function<Trial, String> series,
            List<Trial> trials,
            Ordinate... ordinates) {
        return Arrays.stream(ordinates)
                .map(ordinate -> new Plot(ordinate.file, title, abscissa, ordinate, series, trials))
                .toList();
    }

    /** Returns the SVG, if there is a point to draw. */
    Optional<String> render(Results results) {
        List<Curve> curves = curves(results);
        return curves.stream().allMatch(curve -> curve.style() == Curve.Style.GUIDE)
                ? Optional.empty()
                : Optional.of(new Chart(this, curves).svg());
    }

    /** Returns the names of the series in the plan's order, so that colours do not depend on what has finished. */
    List<String> seriesNames() {
        return trials.stream().map(series).distinct().toList();
    }

    List<Curve> curves(Results results) {
        List<Curve> curves = new ArrayList<>();
        for (Family family : Family.values()) {
            List<Trial> members = trials.stream()
                    .filter(trial ->
                            trial.mesh().family() == family && results.trials().contains(trial))
                    .toList();
            List<String> meshes = trials.stream()
                    .map(Trial::mesh)
                    .filter(mesh -> mesh.family() == family)
                    .distinct()
                    .map(MeshName::toString)
                    .toList();
            String panel = abscissa == Abscissa.UNKNOWNS ? EnumNames.of(family) : String.join(", ", meshes);
            for (String name : seriesNames()) {
                List<Trial> chosen = members.stream()
                        .filter(trial -> series.apply(trial).equals(name))
                        .toList();
                if (ordinate == Ordinate.SPEED_UP) {
                    curves.add(new Curve(
                            panel,
                            "ideal",
                            Curve.Style.GUIDE,
                            points(
                                    chosen,
                                    trial ->
                                            Optional.of(new Curve.Point(trial.threads(), trial.threads(), true, "")))));
                    curves.add(new Curve(
                            panel,
                            name,
                            Curve.Style.OURS,
                            points(
                                    chosen,
                                    trial -> results.speedUp(trial, ordinate.quantity)
                                            .map(ratio -> new Curve.Point(trial.threads(), ratio, true, "")))));
                } else {
                    curves.add(new Curve(
                            panel,
                            name,
                            Curve.Style.PAPER,
                            points(chosen, trial -> results.paper(trial).flatMap(outcome -> point(trial, outcome)))));
                    curves.add(new Curve(
                            panel,
                            name,
                            Curve.Style.OURS,
                            points(chosen, trial -> results.ours(trial).flatMap(outcome -> point(trial, outcome)))));
                }
            }
        }
        curves.removeIf(curve -> curve.points().isEmpty());
        return curves;
    }

    private static List<Curve.Point> points(List<Trial> trials, Function<Trial, Optional<Curve.Point>> point) {
        return trials.stream()
                .flatMap(trial -> point.apply(trial).stream())
                .filter(candidate -> candidate.x() > 0 && candidate.y() > 0)
                .sorted(Comparator.comparingDouble(Curve.Point::x))
                .toList();
    }

    private Optional<Curve.Point> point(Trial trial, Outcome outcome) {
        long used = outcome.get(Quantity.SUBDOMAINS_USED).map(Math::round).orElse((long) trial.subdomains());
        if (abscissa == Abscissa.SUBDOMAINS && used >= 2L * trial.subdomains()) {
            // It measures another point of this axis.
            return Optional.empty();
        }
        String label = used == trial.subdomains() ? "" : Long.toString(used);
        return abscissa.of(trial, outcome)
                .flatMap(x ->
                        outcome.get(ordinate.quantity).map(y -> new Curve.Point(x, y, outcome.converged(), label)));
    }
}
