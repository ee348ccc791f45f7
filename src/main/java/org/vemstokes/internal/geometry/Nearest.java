package org.vemstokes.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;
import org.vemstokes.mesh.Vector3;

/** Finds the nearest of some points. Thread-safe. */
public final class Nearest {
    private final List<Vector3> points;
    private final BoxTree tree;
    private final double firstReach;

    public Nearest(List<Vector3> points) {
        this.points = points;
        this.tree = new BoxTree(
                points.stream()
                        .flatMapToDouble(point -> Arrays.stream(new Box(point, point).ends()))
                        .toArray(),
                Parallel.ambient());
        this.firstReach = Math.max(Double.MIN_NORMAL, Box.around(points).longestSide() / (1 + points.size()));
    }

    /** Its place in the list, which must not be empty. */
    public int to(Vector3 point) {
        int[] best = {0};
        double[] least = {points.get(0).minus(point).norm()};
        for (double reach = Math.max(firstReach, 1e-6 * least[0]); ; reach *= 2) {
            tree.forEach(new Box(point, point).grown(reach).ends(), other -> {
                double distance = points.get(other).minus(point).norm();
                if (distance < least[0]) {
                    least[0] = distance;
                    best[0] = other;
                }
            });
            if (least[0] <= reach) {
                return best[0];
            }
        }
    }
}
