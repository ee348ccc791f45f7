package org.vemstokes.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.Estimate;
import org.vemstokes.Goal;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolution;
import org.vemstokes.mesh.Vector3;
import picocli.CommandLine.Option;

/** The results that {@code solve} gives with an error bar. */
final class GoalOptions {
    @Option(
            names = "--goal",
            paramLabel = "KIND:GROUP",
            description = "Gives a group's flux, force, torque or pressure with an error bar (repeatable).")
    private List<String> texts = new ArrayList<>();

    Goal[] goals() {
        return texts.stream().map(GoalOptions::parse).toArray(Goal[]::new);
    }

    private static Goal parse(String text) {
        String group = text.substring(text.indexOf(':') + 1);
        return switch (text.substring(0, text.length() - group.length())) {
            case "flux:" -> Goal.flux(group);
            case "force:" -> Goal.force(group);
            case "torque:" -> Goal.torque(group, Vector3.ZERO);
            case "pressure:" -> Goal.pressure(group);
            default -> {
                if (!text.equals(Goal.dissipation().toString())) {
                    throw new InvalidInputException(
                            "--goal takes flux:GROUP, force:GROUP, torque:GROUP, pressure:GROUP or dissipation, not \""
                                    + text + "\"");
                }
                yield Goal.dissipation();
            }
        };
    }

    static Map<Goal, Estimate> read(StokesSolution flow) {
        Map<Goal, Estimate> estimates = new LinkedHashMap<>();
        flow.goals().forEach(goal -> estimates.put(goal, flow.estimate(goal)));
        return estimates;
    }

    static JsonObject toJson(Map<Goal, Estimate> estimates) {
        JsonObject all = new JsonObject();
        estimates.forEach((goal, estimate) -> {
            JsonObject one = new JsonObject();
            one.add(
                    "value",
                    estimate.vector().<JsonElement>map(Json::vector).orElseGet(() -> Json.number(estimate.value())));
            one.add("bar", Json.number(estimate.bar().orElse(Double.NaN)));
            all.add(goal.toString(), one);
        });
        return all;
    }
}
