package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;

/** Two cubes along x, between which two patches lie on the same four points. */
class FoamBaffleTest {
    @TempDir
    Path folder;

    private PolyMesh baffled(String type, double warp) {
        String points = IntStream.range(0, 12)
                .mapToObj(i -> "(" + (Math.floorDiv(i, 4) + (i == 4 ? warp : 0)) + " " + (i + 1) / 2 % 2 + " "
                        + i / 2 % 2 + ")")
                .collect(Collectors.joining(" ", "(", ")"));
        String faces = "((3 2 1 0) (8 9 10 11) (7 6 5 4) (4 5 6 7) (0 1 5 4) (1 2 6 5) (2 3 7 6) (3 0 4 7)"
                + " (4 5 9 8) (5 6 10 9) (6 7 11 10) (7 4 8 11))";
        String boundary =
                "(in {nFaces 1; startFace 0;} out {nFaces 1; startFace 1;} behind {type T; nFaces 1; startFace 2;}"
                        + " before {type T; nFaces 1; startFace 3;} sides {type wall; nFaces 8; startFace 4;})";
        return new Sample("case", "polyMesh", Map.of())
                .with("polyMesh/points", points.getBytes(UTF_8))
                .with("polyMesh/faces", faces.getBytes(UTF_8))
                .with("polyMesh/owner", "(0 1 1 0 0 0 0 0 1 1 1 1)".getBytes(UTF_8))
                .with("polyMesh/neighbour", "()".getBytes(UTF_8))
                .with("polyMesh/boundary", boundary.replace("T", type).getBytes(UTF_8))
                .read(folder);
    }

    private static StokesProblem.Builder duct(PolyMesh mesh) {
        return StokesProblem.on(mesh).pressure("in", 3).pressure("out", 1).noSlip("sides");
    }

    @ParameterizedTest
    @CsvSource({"wall, 0", "wall, 0.1", "patch, 0", "mappedWall, 0", "symmetry, 0"})
    void eachSideNeedsAConditionAndBearsItsOwnForce(String type, double warp) {
        PolyMesh mesh = baffled(type, warp);
        assertThat(mesh.boundaryGroups()).containsExactly("in", "out", "behind", "before", "sides");
        assertThat(mesh.unsplitBoundaryFaceCount("behind")).isEqualTo(1);
        assertThatThrownBy(() -> duct(mesh).build()).hasMessageContainingAll("needs a condition", "behind", "before");
        StokesSolution flow = StokesSolver.withDefaults()
                .solve(duct(mesh).noSlip("before").slip("behind").build());
        assertThat(flow.flux("out")).isCloseTo(0, within(1e-10));
        assertThat(flow.force("before").x()).isCloseTo(3, within(1e-9));
        assertThat(flow.force("behind").x()).isCloseTo(-1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0", "0.1"})
    void aWallOnOneSideHoldsOnBoth(double warp) {
        StokesSolution flow = StokesSolver.withDefaults()
                .solve(duct(baffled("wall", warp)).noSlip("before").build());
        assertThat(flow.flux("out")).isCloseTo(0, within(1e-10));
        assertThat(flow.force("behind").x()).isCloseTo(-1, within(1e-9));
    }

    @Test
    void coupledPatchesOnTheSamePointsStayOpen() {
        assertThat(StokesSolver.withDefaults()
                        .solve(duct(baffled("cyclic", 0)).build())
                        .flux("out"))
                .isGreaterThan(0.01);
    }
}
