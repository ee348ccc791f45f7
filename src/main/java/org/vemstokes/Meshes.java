package org.vemstokes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.generate.Generators;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.io.ImageFiles;
import org.vemstokes.internal.io.MeshFiles;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.VtuWriter;
import org.vemstokes.mesh.PolyMesh;

/**
 * Where meshes come from. The generated ones fill the unit cube and have the boundary groups {@code xmin},
 * {@code xmax}, {@code ymin}, {@code ymax}, {@code zmin} and {@code zmax}. A mesh that does not fit in the heap
 * ends in an {@link InsufficientMemoryException}.
 */
public final class Meshes {
    private Meshes() {}

    /**
     * Reads a volume mesh with its boundary groups, regions and scalar cell arrays. The mesh's
     * {@link PolyMesh#notices notices} tell what was repaired or left out.
     *
     * @param path a Gmsh {@code .msh}, a VTK {@code .vtu}, {@code .pvtu} or {@code .vtk}, an RF {@code .ele} or
     *     {@code .node}, a {@link VoxelImage} or the {@link FluidShape#inside inside} of an {@code .stl} with their defaults, or an
     *     OpenFOAM case folder, {@code polyMesh} folder or {@code .foam} file
     * @throws InvalidInputException if it cannot be read or holds no valid 3D mesh, with the file, place and cause
     */
    public static PolyMesh read(Path path) {
        Arguments.require(path, "path");
        if (MeshFiles.isSurface(path)) {
            return FluidShape.inside(path).mesh();
        }
        return HeapGuard.guard(
                "reading " + path,
                () -> ImageFiles.isImage(path) ? VoxelImage.of(path).mesh() : MeshFiles.read(path));
    }

    /**
     * Writes a mesh and its cell arrays as VTU, for ParaView. Boundary groups and regions are not written. A
     * file of that name is replaced only once the new one is complete.
     *
     * @throws InvalidInputException if the file cannot be written
     */
    public static void writeVtu(PolyMesh mesh, Path file) {
        Arguments.require(mesh, "mesh");
        Arguments.require(file, "file");
        List<VtuField> cellData = mesh.cellArrays().stream()
                .map(name -> new VtuField(name, 1, mesh.cellArray(name)))
                .toList();
        VtuWriter.write(file, mesh, List.of(), cellData);
    }

    /**
     * Does what {@link PolyMesh#withoutIsolatedBodies} does, for a problem with periodic groups. Bodies that meet across
     * a period count as one, and a body also stays if it leads on from period to period.
     *
     * @param periods each periodic group with its image
     * @throws InvalidInputException if there is no such group, periodic faces do not match, or no body would stay
     */
    public static PolyMesh withoutIsolatedBodies(
            PolyMesh mesh, Collection<String> openings, Map<String, String> periods) {
        Arguments.require(mesh, "mesh");
        Arguments.require(openings, "openings");
        Arguments.require(periods, "periods");
        if (periods.isEmpty()) {
            return mesh.withoutIsolatedBodies(openings);
        }
        List<PeriodicFaces> pairs = new ArrayList<>();
        periods.forEach((group, image) -> pairs.add(PeriodicFaces.match(
                mesh,
                new PeriodicFaces.Side(group, mesh.boundaryFaces(group)),
                new PeriodicFaces.Side(image, mesh.boundaryFaces(image)))));
        return new PeriodicBodies(mesh, pairs).withoutIsolated(openings);
    }

    /**
     * Returns a mesh of n by n by n cubes.
     *
     * @throws InvalidInputException unless n is from 1 to 256
     */
    public static PolyMesh cube(int n) {
        return HeapGuard.generate(Generators.cube(n));
    }

    /**
     * Returns a mesh of n by n by n cubes, each cut into an octahedron at its centre and eight cells of seven faces.
     *
     * @throws InvalidInputException unless n is from 1 to 128
     */
    public static PolyMesh octa(int n) {
        return HeapGuard.generate(Generators.octa(n));
    }

    /**
     * Returns the Voronoi mesh of {@link #cvt(int, long)} for the seed 1.
     *
     * @throws InvalidInputException unless the number of cells is from 1 to 4,000,000
     */
    public static PolyMesh cvt(int cells) {
        return cvt(cells, 1);
    }

    /**
     * Returns the Voronoi cells of random points after Lloyd sweeps have evened them out. A seed always gives the same
     * mesh.
     *
     * @throws InvalidInputException unless the number of cells is from 1 to 4,000,000
     */
    public static PolyMesh cvt(int cells, long seed) {
        return HeapGuard.generate(Generators.cvt(cells, seed));
    }
}
