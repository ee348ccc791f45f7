package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.vemstokes.StokesSolution;
import org.vemstokes.TimeSteps;

/** Each time step's fluxes, forces, mean pressures, probes and bodies, for the JSON report. */
final class History implements TimeSteps.Listener {
    private final JsonArray steps = new JsonArray();
    private final Probes probes;

    History(Probes probes) {
        this.probes = probes;
    }

    @Override
    public void step(double time, StokesSolution flow) {
        JsonObject fluxes = new JsonObject();
        JsonObject forces = new JsonObject();
        JsonObject pressures = new JsonObject();
        for (String group : flow.problem().mesh().boundaryGroups()) {
            fluxes.add(group, Json.number(flow.flux(group)));
            forces.add(group, Json.vector(flow.force(group)));
            pressures.add(group, Json.number(flow.meanPressure(group)));
        }
        JsonObject step = new JsonObject();
        step.addProperty("time", time);
        step.add("flux", fluxes);
        step.add("force", forces);
        step.add("meanPressure", pressures);
        step.add("probes", Probes.toJson(probes.read(flow)));
        BodyOptions.addTo(step, flow.bodies());
        step.add("divergence", Json.number(flow.report().divergence()));
        steps.add(step);
    }

    /** A steady solve has no history. */
    JsonObject addTo(JsonObject report) {
        if (!steps.isEmpty()) {
            report.add("history", steps);
        }
        return report;
    }
}
