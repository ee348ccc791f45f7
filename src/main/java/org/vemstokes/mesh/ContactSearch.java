package org.vemstokes.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.search.BoxTree;

/** Finds the boundary faces that lie on each other. Only those with opposite normals and boxes that meet are measured. */
final class ContactSearch {
    private static final int GRAIN = 2048;
    /** The cosine up to which normals are opposite. The parts of a warped face lean away from its mean plane. */
    private static final double OPPOSITE = -0.7;

    private final double[] xyz;
    private final Topology topology;
    private final Rounding rounding;
    private final int[] boundary;
    private final double[] normals;
    private final double[] boxes;

    private ContactSearch(double[] xyz, Topology topology, Rounding rounding) {
        this.xyz = xyz;
        this.topology = topology;
        this.rounding = rounding;
        boundary = topology.boundary();
        normals = new double[3 * boundary.length];
        boxes = new double[6 * boundary.length];
    }

    static List<Contact> find(double[] xyz, Topology topology, Rounding rounding, Parallel parallel) {
        return new ContactSearch(xyz, topology, rounding).run(parallel);
    }

    private List<Contact> run(Parallel parallel) {
        parallel.forRanges(boundary.length, GRAIN, this::enclose);
        BoxTree tree = new BoxTree(boxes, parallel);
        Contact[][] found =
                parallel.fill(new Contact[boundary.length / GRAIN + 1][], range -> contacts(tree, range * GRAIN));
        return Arrays.stream(found).flatMap(Arrays::stream).toList();
    }

    private void enclose(int from, int to) {
        IntRows faces = topology.faces();
        Polygon polygon = new Polygon();
        for (int i = from; i < to; i++) {
            int face = boundary[i];
            polygon.load(xyz, faces, face);
            double reach = 0;
            // A face without area keeps a normal of zero here, and is refused later.
            if (!polygon.isDegenerate()) {
                polygon.writeNormal(normals, 3 * i);
                reach = Facet.COINCIDENT * polygon.span() + Math.min(rounding.total(), polygon.span()) + polygon.warp();
            }
            for (int axis = 0; axis < 3; axis++) {
                double lower = Double.POSITIVE_INFINITY;
                double upper = Double.NEGATIVE_INFINITY;
                for (int corner = faces.from(face); corner < faces.to(face); corner++) {
                    lower = Math.min(lower, xyz[3 * faces.items()[corner] + axis]);
                    upper = Math.max(upper, xyz[3 * faces.items()[corner] + axis]);
                }
                boxes[6 * i + axis] = lower - reach;
                boxes[6 * i + 3 + axis] = upper + reach;
            }
        }
    }

    private Contact[] contacts(BoxTree tree, int from) {
        List<Contact> contacts = new ArrayList<>();
        Map<Integer, Facet> facets = new HashMap<>();
        double[] box = new double[6];
        for (int i = from; i < Math.min(from + GRAIN, boundary.length); i++) {
            int first = i;
            System.arraycopy(boxes, 6 * i, box, 0, 6);
            tree.forEach(box, second -> {
                if (second > first && areOpposite(first, second)) {
                    Contact.between(
                                    facets.computeIfAbsent(first, this::facet),
                                    facets.computeIfAbsent(second, this::facet))
                            .ifPresent(contacts::add);
                }
            });
        }
        return contacts.toArray(Contact[]::new);
    }

    private boolean areOpposite(int a, int b) {
        double cosine = normals[3 * a] * normals[3 * b]
                + normals[3 * a + 1] * normals[3 * b + 1]
                + normals[3 * a + 2] * normals[3 * b + 2];
        return cosine < OPPOSITE && topology.owner()[boundary[a]] != topology.owner()[boundary[b]];
    }

    private Facet facet(int i) {
        return new Facet(xyz, topology, boundary[i], rounding);
    }
}
