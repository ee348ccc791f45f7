package org.vemstokes.internal.paths;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/**
 * The mixing index {@code 1 - sigma / sigma_0} of an exit. Sigma is the deviation of the sources' concentrations over its flux, and sigma_0
 * that of unmixed streams. Near particles share a bin, and only products of different ones count, which leaves the sample's own noise out.
 */
public final class Mixing {
    /** A particle where it leaves, with the flux that it stands for. */
    public record Arrival(Vector3 point, int source, double weight) {}

    private final double[] means;
    private final int binSize;

    private Mixing(List<Arrival> all, int sources) {
        this.means = sums(all, sources);
        Matrices.scale(1 / Arrays.stream(means).sum(), means);
        // Smaller bins would be noisier, and larger ones would blur the streams.
        this.binSize = (int) Math.max(8, Math.sqrt(all.size()) / 2);
    }

    /** NaN if only one source arrives. */
    public static double index(List<Arrival> all, int sources) {
        if (all.stream().mapToInt(Arrival::source).distinct().count() < 2) {
            return Double.NaN;
        }
        Mixing mixing = new Mixing(all, sources);
        double unmixed = (1 - Matrices.dot(mixing.means, mixing.means))
                * Arrays.stream(sums(all, sources)).sum();
        return 1 - Math.sqrt(Math.max(0, Math.min(1, mixing.variance(all) / unmixed)));
    }

    private static double[] sums(List<Arrival> some, int sources) {
        double[] sums = new double[sources];
        some.forEach(arrival -> sums[arrival.source] += arrival.weight);
        return sums;
    }

    /** Times the weight of these particles. */
    private double variance(List<Arrival> some) {
        if (some.size() > binSize) {
            int axis = Box.around(some.stream().map(Arrival::point).toList()).longestAxis();
            List<Arrival> sorted = some.stream()
                    .sorted(Comparator.comparingDouble(arrival -> arrival.point.get(axis)))
                    .toList();
            return variance(sorted.subList(0, some.size() / 2))
                    + variance(sorted.subList(some.size() / 2, some.size()));
        }
        double[] deviations = sums(some, means.length);
        double weight = Arrays.stream(deviations).sum();
        Matrices.addScaled(-weight, means, deviations);
        double products = Matrices.dot(deviations, deviations);
        double pairs = weight * weight;
        for (Arrival arrival : some) {
            products -= arrival.weight * arrival.weight * (1 - 2 * means[arrival.source] + Matrices.dot(means, means));
            pairs -= arrival.weight * arrival.weight;
        }
        return weight * products / pairs;
    }
}
