package org.vemstokes.cli.experiments;

import java.util.Arrays;
import java.util.List;

/** The paper's Tests 1 to 5, with their default sizes and the paper's own, and one test of our stabilisation. */
public enum Experiment {
    STRONG_SCALING,
    MESH_SIZE,
    DEGREE,
    SOLVERS,
    SINKERS,
    STRETCHED;

    Plan plan(boolean full, int threads) {
        Plans plans = new Plans(threads);
        return switch (this) {
            case STRONG_SCALING ->
                full
                        ? plans.strongScaling(
                                meshes("cube:24 octa:12 cvt:4000"), List.of(4, 8, 16, 32, 64, 128, 256), 128)
                        : plans.strongScaling(meshes("cube:16 octa:8 cvt:1000"), List.of(16, 32, 64, 128), 64);
            case MESH_SIZE ->
                plans.meshSize(
                        meshes(
                                full
                                        ? "cube:16 cube:20 cube:24 cube:28 cube:32 octa:4 octa:8 octa:10 octa:12 octa:15 cvt:125 cvt:1000 cvt:2000 cvt:4000 cvt:8000"
                                        : "cube:8 cube:12 cube:16 cube:20 octa:4 octa:6 octa:8 cvt:125 cvt:500 cvt:1000"),
                        32);
            case DEGREE -> plans.degree(meshes("cube:8 octa:4 cvt:125"), List.of(2, 3, 4), 32);
            case SOLVERS ->
                plans.solvers(
                        meshes(
                                full
                                        ? "cube:32 cube:24 cube:20 octa:15 octa:12 octa:10 cvt:8000 cvt:4000 cvt:2000"
                                        : "cube:12 cube:8 cube:8 octa:6 octa:4 octa:4 cvt:500 cvt:250 cvt:125"),
                        64);
            case SINKERS ->
                plans.sinkers(
                        meshes(full ? "cube:24 octa:12 cvt:4000" : "cube:12 octa:4 cvt:500"),
                        List.of(1, 5, 10, 20),
                        List.of(1.0, 1e2, 1e4, 1e6),
                        64);
            case STRETCHED ->
                plans.stretched(
                        MeshName.parse("gap:20"), List.of(2, 3), List.of(1.0, 3.0, 10.0, 30.0, 100.0, 1e3, 1e4));
        };
    }

    static List<MeshName> meshes(String names) {
        return Arrays.stream(names.split(" ", -1)).map(MeshName::parse).toList();
    }
}
