package org.vemstokes.internal.goals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Gathering;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Posed;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.solve.Ending;
import org.vemstokes.internal.solve.Preparation;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.SteadySolve;
import org.vemstokes.mesh.PolyMesh;

/** A flow with the bars of its goals, and what more it warns of. */
public record Round(Ending.Flow flow, Gathering gathering, Map<Quantity, Bar> bars, List<String> warnings) {
    /** Gives a solved problem its bars, on the set-up that solved it. */
    public static Round judge(
            Preparation prepared, Posed posed, Ending.Flow flow, List<Quantity> goals, Parallel parallel) {
        Round round = of(
                prepared,
                posed,
                flow,
                goals,
                walls(prepared.settings(), posed, posed.data().mesh(), goals, parallel),
                parallel);
        HigherDegree.narrow(round.bars, prepared.settings(), posed, parallel);
        return round;
    }

    static WallErrors walls(Settings settings, Posed posed, PolyMesh given, List<Quantity> goals, Parallel job) {
        return WallErrors.of(
                posed.data(),
                given,
                twin -> job.apart(parallel -> {
                    Preparation prepared = Preparation.of(settings.quiet(), twin, parallel);
                    Results results = Results.of(
                            solve(prepared, twin, List.of(), cells -> Optional.empty(), parallel)
                                    .part(),
                            prepared.gathering(),
                            parallel);
                    return goals.stream().collect(Collectors.toMap(goal -> goal, results::of));
                }));
    }

    static Ending.Flow solve(
            Preparation prepared,
            FlowData data,
            List<String> warnings,
            Function<Discretisation, Optional<Iterate>> start,
            Parallel parallel) {
        return Unsolved.flow(SteadySolve.of(prepared, data, warnings, start, parallel));
    }

    static Round of(
            Preparation prepared,
            Posed posed,
            Ending.Flow flow,
            List<Quantity> goals,
            WallErrors walls,
            Parallel parallel) {
        Estimator estimator = new Estimator(prepared, posed, flow.part(), walls, parallel);
        Map<Quantity, Bar> bars = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (Quantity goal : goals) {
            bars.put(goal, estimator.of(goal));
            Estimator.obstacle(posed.data(), goal)
                    .or(walls::obstacle)
                    .ifPresent(reason -> warnings.add(Estimator.noBar(goal, reason)));
        }
        return new Round(flow, prepared.gathering(), bars, warnings);
    }

    /** The values alone of a time step's flow. */
    public static Round inTime(Ending.Flow flow, Gathering gathering, List<Quantity> goals, Parallel parallel) {
        Results results = Results.of(flow.part(), gathering, parallel);
        Map<Quantity, Bar> bars = new LinkedHashMap<>();
        goals.forEach(goal -> bars.put(goal, Bar.none(results.of(goal))));
        return new Round(
                flow,
                gathering,
                bars,
                goals.stream()
                        .map(goal -> Estimator.noBar(goal, "none can be trusted in time steps"))
                        .toList());
    }
}
