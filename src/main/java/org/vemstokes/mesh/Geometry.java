package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** The coordinates of a mesh and the measures of its faces and cells. Vectors take three entries each. */
final class Geometry {
    final double[] xyz;
    final double[] faceArea;
    final double[] faceNormal;
    final double[] faceCentroid;
    final double[] cellVolume;
    final double[] cellCentroid;
    final double volume;
    final Vector3 lowerCorner;
    final Vector3 upperCorner;

    Geometry(double[] xyz, Topology topology, Parallel parallel) {
        this.xyz = xyz;
        IntRows faces = topology.faces();
        IntRows cells = topology.cells();
        faceArea = new double[faces.count()];
        faceNormal = new double[3 * faces.count()];
        faceCentroid = new double[3 * faces.count()];
        cellVolume = new double[cells.count()];
        cellCentroid = new double[3 * cells.count()];
        parallel.forRanges(faces.count(), 2048, (from, to) -> measureFaces(faces, from, to));
        parallel.forRanges(cells.count(), 512, (from, to) -> measureCells(topology, from, to));
        for (int face = 0; face < faces.count(); face++) {
            if (!(faceArea[face] > 0)) {
                throw new InvalidInputException("Splitting a warped face leaves a triangle of zero area near "
                        + Points.format(Points.at(xyz, faces.get(face, 0))));
            }
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            if (!(cellVolume[cell] > 0)) {
                throw new InvalidInputException("Splitting its warped faces leaves no volume in the cell near "
                        + Points.format(Points.at(xyz, faces.get(cells.get(cell, 0), 0))));
            }
        }
        volume = Arrays.stream(cellVolume).sum();
        lowerCorner = corner(xyz, Math::min);
        upperCorner = corner(xyz, Math::max);
    }

    /** A part's measures are copied, since ranks that measured a cell anew might round it differently. */
    Geometry(Geometry whole, int[] vertices, int[] faces, BitSet turned, int[] cells) {
        xyz = chosen(whole.xyz, 3, vertices);
        faceArea = chosen(whole.faceArea, 1, faces);
        faceNormal = chosen(whole.faceNormal, 3, faces);
        Arrays.setAll(faceNormal, i -> turned.get(i / 3) ? -faceNormal[i] : faceNormal[i]);
        faceCentroid = chosen(whole.faceCentroid, 3, faces);
        cellVolume = chosen(whole.cellVolume, 1, cells);
        cellCentroid = chosen(whole.cellCentroid, 3, cells);
        volume = Arrays.stream(cellVolume).sum();
        lowerCorner = corner(xyz, Math::min);
        upperCorner = corner(xyz, Math::max);
    }

    private static double[] chosen(double[] values, int width, int[] items) {
        double[] chosen = new double[width * items.length];
        Arrays.setAll(chosen, i -> values[width * items[i / width] + i % width]);
        return chosen;
    }

    private static Vector3 corner(double[] xyz, DoubleBinaryOperator pick) {
        double[] corner = Arrays.copyOf(xyz, 3);
        for (int i = 0; i < xyz.length; i++) {
            corner[i % 3] = pick.applyAsDouble(corner[i % 3], xyz[i]);
        }
        return Points.at(corner, 0);
    }

    private void measureFaces(IntRows faces, int from, int to) {
        Polygon polygon = new Polygon();
        for (int face = from; face < to; face++) {
            polygon.load(xyz, faces, face);
            faceArea[face] = polygon.isDegenerate() ? 0 : polygon.area();
            polygon.writeNormal(faceNormal, 3 * face);
            polygon.writeCentroid(faceCentroid, 3 * face);
        }
    }

    private void measureCells(Topology topology, int from, int to) {
        IntRows cells = topology.cells();
        CellMeasure measure = new CellMeasure(xyz, topology.faces());
        for (int cell = from; cell < to; cell++) {
            measure.start(cells.get(cell, 0));
            for (int i = cells.from(cell); i < cells.to(cell); i++) {
                int face = cells.items()[i];
                measure.add(face, topology.owner()[face] != cell);
            }
            cellVolume[cell] = measure.volume();
            measure.writeCentroid(cellCentroid, 3 * cell);
        }
    }
}
