package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.LineRule;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.linear.ConjugateGradients;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The hydrostatic pressure over a group with a flow rate, without which gravity would pour fluid out at the group's foot and
 * draw it in at the top. Its differences between neighbouring faces are the force's integrals along the way, in the sense of least
 * squares where the force is no gradient. The force is asked for on the group only, since beside it there may be no fluid.
 */
final class Head {
    /** The pressure should rise by so much from one face to another, each named by its place in the group. */
    private record Link(int from, int to, double weight, double rise) {}

    private final PolyMesh mesh;
    private final int[] faces;
    private final LineRule rule;
    private final VectorField force;
    private final List<Link> links = new ArrayList<>();
    private final double[] atCentroids;

    /** The faces must rise. */
    Head(PolyMesh mesh, int[] faces, LineRule rule, VectorField force) {
        this.mesh = mesh;
        this.faces = faces;
        this.rule = rule;
        this.force = force;
        this.atCentroids = new double[faces.length];
        link();
        followTree();
        closeCycles();
        double area = Arrays.stream(faces).mapToDouble(mesh::faceArea).sum();
        double mean = IntStream.range(0, faces.length)
                .mapToDouble(i -> mesh.faceArea(faces[i]) / area * atCentroids[i])
                .sum();
        Arrays.setAll(atCentroids, i -> atCentroids[i] - mean);
    }

    /** The pressure on one of the group's faces. */
    ScalarField on(int face) {
        double level = atCentroids[Arrays.binarySearch(faces, face)];
        Vector3 centroid = mesh.faceCentroid(face);
        return (x, y, z) -> level + rise(force, centroid, Vector3.of(x, y, z), rule);
    }

    /** A force's integral along a straight line. */
    static double rise(VectorField force, Vector3 from, Vector3 to, LineRule rule) {
        Vector3 ray = to.minus(from);
        double sum = 0;
        for (int g = 0; g < rule.count(); g++) {
            Vector3 point = from.plus(ray.times(rule.points()[g]));
            sum += rule.weights()[g] * force.at(point.x(), point.y(), point.z()).dot(ray);
        }
        return sum;
    }

    private void link() {
        Map<Integer, Integer> placeAtEdge = new HashMap<>();
        for (int place = 0; place < faces.length; place++) {
            for (int i = 0; i < mesh.faceSize(faces[place]); i++) {
                int edge = mesh.faceEdge(faces[place], i);
                Integer other = placeAtEdge.putIfAbsent(edge, place);
                if (other != null) {
                    Vector3 start = mesh.vertex(mesh.edgeVertex(edge, 0));
                    Vector3 along = mesh.vertex(mesh.edgeVertex(edge, 1)).minus(start);
                    Vector3 middle = start.plus(along.times(0.5));
                    Vector3 from = mesh.faceCentroid(faces[other]);
                    Vector3 to = mesh.faceCentroid(faces[place]);
                    double way = middle.minus(from).norm() + middle.minus(to).norm();
                    double rise = rise(force, from, middle, rule) - rise(force, to, middle, rule);
                    links.add(new Link(other, place, along.norm() / way, rise));
                }
            }
        }
    }

    /** This is exact for a gradient. Between patches that do not touch, the force counts as linear. */
    private void followTree() {
        int[][] linksAt = Buckets.invert(
                links.stream().map(link -> new int[] {link.from, link.to}).toArray(int[][]::new), faces.length);
        BitSet known = new BitSet();
        for (int root = 0; root < faces.length; root = known.nextClearBit(root)) {
            Vector3 way = mesh.faceCentroid(faces[root]).minus(mesh.faceCentroid(faces[0]));
            atCentroids[root] =
                    root == 0 ? 0 : forceOn(faces[0]).plus(forceOn(faces[root])).dot(way) / 2;
            known.set(root);
            IntList reached = new IntList();
            reached.add(root);
            for (int next = 0; next < reached.size(); next++) {
                int place = reached.get(next);
                for (int index : linksAt[place]) {
                    Link link = links.get(index);
                    int other = link.from + link.to - place;
                    if (!known.get(other)) {
                        known.set(other);
                        reached.add(other);
                        atCentroids[other] = atCentroids[place] + (other == link.to ? link.rise : -link.rise);
                    }
                }
            }
        }
    }

    private Vector3 forceOn(int face) {
        Vector3 centroid = mesh.faceCentroid(face);
        Vector3 at =
                centroid.plus(Quadrature.faceAnchor(mesh, face).minus(centroid).times(rule.points()[0]));
        Vector3 opposite = centroid.times(2).minus(at);
        return force.at(at.x(), at.y(), at.z())
                .plus(force.at(opposite.x(), opposite.y(), opposite.z()))
                .times(0.5);
    }

    /** Spreads what the links off the tree miss, by conjugate gradients on the graph's Laplacian. */
    private void closeCycles() {
        double[] residual = divergence(atCentroids, 1);
        double rounding = 1e-14 * Matrices.norm(atCentroids);
        double unit = Matrices.unit(Matrices.norm(residual));
        Matrices.scale(1 / unit, residual);
        double[] change = new double[faces.length];
        ConjugateGradients.solve(
                new ConjugateGradients.Euclidean(
                        (x, product) -> {
                            System.arraycopy(divergence(x, 0), 0, product, 0, x.length);
                            Matrices.scale(-1, product);
                        },
                        (x, same) -> System.arraycopy(x, 0, same, 0, x.length),
                        Math.max(1e-10, rounding / unit),
                        norm -> {}),
                change,
                residual,
                faces.length + 100,
                Parallel.serial());
        Matrices.addScaled(unit, change, atCentroids);
    }

    /** By face, the weighted sum of what the pressures lack of a multiple of the rises. */
    private double[] divergence(double[] pressures, double ofRises) {
        double[] sums = new double[faces.length];
        for (Link link : links) {
            double lack = link.weight * (ofRises * link.rise - (pressures[link.to] - pressures[link.from]));
            sums[link.to] += lack;
            sums[link.from] -= lack;
        }
        return sums;
    }
}
