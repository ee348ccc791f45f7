package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vemstokes.FlowState;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolution;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import picocli.CommandLine.Option;

/** The points at which {@code solve} reports the flow. */
final class Probes {
    record Reading(Vector3 point, FlowState state) {}

    @Option(
            names = "--probe",
            paramLabel = "X,Y,Z",
            description = "Reports velocity and pressure at a point (repeatable).")
    private List<String> texts = new ArrayList<>();

    List<Vector3> points() {
        return texts.stream().map(Probes::point).toList();
    }

    private static Vector3 point(String text) {
        Vector3 point = Formulas.vector(text).at(0, 0, 0);
        if (Formulas.names(text, Formulas.SPACE) || !Double.isFinite(point.norm())) {
            throw new InvalidInputException("--probe needs three numbers, not \"" + text + "\"");
        }
        return point;
    }

    /** Refuses a point outside the fluid before the solve, and not after it. */
    void check(PolyMesh mesh) {
        if (texts.isEmpty()) {
            return;
        }
        CellLocator locator = Pieces.of(mesh, List::of).locator();
        for (String text : texts) {
            if (locator.locate(point(text)) < 0) {
                throw new InvalidInputException("--probe " + text + " lies outside the fluid; the mesh reaches from "
                        + SolveOutput.text(mesh.lowerCorner()) + " to " + SolveOutput.text(mesh.upperCorner()));
            }
        }
    }

    List<Reading> read(StokesSolution flow) {
        return points().stream()
                .map(point -> new Reading(point, flow.at(point)))
                .toList();
    }

    static JsonArray toJson(List<Reading> readings) {
        JsonArray list = new JsonArray();
        for (Reading reading : readings) {
            JsonObject probe = new JsonObject();
            probe.add("point", Json.vector(reading.point));
            probe.add("velocity", Json.vector(reading.state.velocity()));
            probe.add("pressure", Json.number(reading.state.pressure()));
            list.add(probe);
        }
        return list;
    }

    static void print(List<Reading> readings, PrintWriter out) {
        if (!readings.isEmpty()) {
            out.println();
        }
        for (Reading reading : readings) {
            out.printf(
                    Locale.ROOT,
                    "at %s: velocity %s, pressure %.6g%n",
                    SolveOutput.text(reading.point),
                    SolveOutput.text(reading.state.velocity()),
                    reading.state.pressure());
        }
    }
}
