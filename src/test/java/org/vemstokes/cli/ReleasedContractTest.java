package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Faces;
import org.vemstokes.Meshes;
import org.vemstokes.ProgressListener;
import org.vemstokes.Scaling;
import org.vemstokes.SolverMethod;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.vem.Unknown;

/** What versions 0.1.0 and 0.2.0 offered beyond the signatures, which the build compares. These lists only grow. */
class ReleasedContractTest {
    private static final Path RELEASED = Path.of(System.getProperty("vemstokes.shared", "../shared"), "released");
    private static final String DEGREE = "degree --family cube";

    /** A flow in one cube with a viscosity of 3, as 0.1.0 wrote it. */
    private static final String VTU = """
<?xml version="1.0" encoding="UTF-8"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">
  <UnstructuredGrid>
    <Piece NumberOfPoints="8" NumberOfCells="1">
      <PointData>
        <DataArray type="Float64" Name="velocity" NumberOfComponents="3" format="binary">
          AQAAAAAAAAAAAAQAAAAAAMAAAAAAAAAADAAAAAAAAAA=eAFjYBjaAAAAwAAB
        </DataArray>
        <DataArray type="Float64" Name="pressure" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAEAAAAAAAAAADAAAAAAAAAA=eAFjYKAMAAAAQAAB
        </DataArray>
      </PointData>
      <CellData>
        <DataArray type="Float64" Name="pressure" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAgAAAAAAAAACwAAAAAAAAA=eAFjYIAAAAAIAAE=
        </DataArray>
        <DataArray type="Float64" Name="viscosity" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAgAAAAAAAAADQAAAAAAAAA=eAFjYAABDgcAAFgASQ==
        </DataArray>
        <DataArray type="Float64" Name="subdomain" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAgAAAAAAAAACwAAAAAAAAA=eAFjYIAAAAAIAAE=
        </DataArray>
      </CellData>
      <Points>
        <DataArray type="Float64" Name="Points" NumberOfComponents="3" format="binary">
          AQAAAAAAAAAAAAQAAAAAAMAAAAAAAAAAJAAAAAAAAAA=eAFjYMAHPtjjk2VgQJeH8WE0Lt0weRgNU4eLDxPHpAGnYQ41
        </DataArray>
      </Points>
      <Cells>
        <DataArray type="Int32" Name="connectivity" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAACAAAAAAAAAAHQAAAAAAAAA=eAFjYGBgYARiJiBmBmIWIGYFYjYgZgdiAAFwAB0=
        </DataArray>
        <DataArray type="Int32" Name="offsets" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAQAAAAAAAAADAAAAAAAAAA=eAHjYGBgAAAAJAAJ
        </DataArray>
        <DataArray type="UInt8" Name="types" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAEAAAAAAAAACQAAAAAAAAA=eAHTAgAAKwAr
        </DataArray>
        <DataArray type="Int32" Name="faces" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAHwAAAAAAAAAOwAAAAAAAAA=eAE1zIENwCAMA8FQKOy/Mb6qifQCPw67qlYwT5hhBA5vOGH/Ocf3zndH355ee9l/9nhd2bjzFxwcAHM=
        </DataArray>
        <DataArray type="Int32" Name="faceoffsets" NumberOfComponents="1" format="binary">
          AQAAAAAAAAAAAAQAAAAAAAQAAAAAAAAADAAAAAAAAAA=eAGTZ2BgAAAAgAAg
        </DataArray>
      </Cells>
    </Piece>
  </UnstructuredGrid>
</VTKFile>
""";

    private static final String CSV_HEAD =
            "mesh,degree,solver,subdomains,threads,sinkers,contrast,status,paper_status,subdomains_used,cells,unknowns,paper_unknowns,primal,paper_primal,iterations,paper_iterations,condition,paper_condition,residual,assembly_seconds,paper_assembly_seconds,solver_seconds,paper_solver_seconds,heap_bytes,note";

    @TempDir
    Path folder;

    private static String run(String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        words(line).stream(), Arrays.stream(more).map(Object::toString))
                .toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments))
                .as(err::toString)
                .isZero();
        return out.toString();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    private static void assertKeys(JsonElement object, String keys) {
        assertThat(object.getAsJsonObject().keySet()).containsAll(words(keys));
    }

    @ParameterizedTest
    @CsvSource({
        "solve, mesh problem velocity traction pressure no-slip slip viscosity force degree solver subdomains coarse threshold scaling",
        "solve, tolerance max-iterations threads ranks rank coordinator rank-timeout measure-heap output export json help version",
        "solve, fluid voxel crop group partial-slip flow-rate periodic drop-isolated permeability smooth-viscosity rheology density",
        "solve, time initial output-every stabilisation check-accuracy faces levels surface-output probe",
        "permeability, mesh fluid voxel crop degree stabilisation check-accuracy faces levels solver subdomains coarse threshold",
        "permeability, scaling tolerance max-iterations threads ranks rank coordinator rank-timeout measure-heap periodic json",
        "permeability, help version",
        "mesh, fluid voxel crop group output json help version",
        "experiment, full family threads output resume help version"
    })
    void everyFlagRemains(String command, String flags) {
        String help = run(command + " --help");
        words(flags).forEach(flag -> assertThat(help).containsPattern("(?m)^ +(-., )?--" + flag + "[= \\[\\r\\n]"));
    }

    @Test
    void everyJsonKeyRemains() {
        JsonObject solve = JsonParser.parseString(
                        run(
                                "solve --mesh cube:2 --problem trig --measure-heap --check-accuracy --probe 0.5,0.5,0.5 --json"))
                .getAsJsonObject();
        assertKeys(
                solve,
                "cells unknowns subdomains coarse scaling threshold primal iterations converged condition lambdaMin");
        assertKeys(
                solve,
                "residual divergence kernel threads estimatedBytes seconds flux force errors norms warnings ranks");
        assertKeys(solve, "levels faces nonlinearIterations errorIndicator torque meanPressure probes accuracy");
        assertKeys(solve.get("accuracy"), "flux force");
        assertKeys(solve.getAsJsonArray("probes").get(0), "point velocity pressure");
        assertKeys(solve.get("seconds"), "mesh assembly setup solve total");
        assertKeys(solve.get("errors"), "velocityL2 velocityH1 pressureL2");
        assertKeys(solve.get("norms"), "velocityL2 velocityH1 pressureL2");
        assertKeys(
                solve.getAsJsonArray("ranks").get(0),
                "threads heapBytes peakLiveBytes messagesPerIteration bytesPerIteration messages bytes");
        assertKeys(JsonParser.parseString(run("mesh cube:2 --json")), "cells volume boundaryFaces groups notices");
    }

    @Test
    void theKeysOfATimeStepRemain() {
        JsonObject solve = JsonParser.parseString(run("solve --mesh cube:2 --problem cavity --time 0.1:0.1 --json"))
                .getAsJsonObject();
        assertKeys(solve.getAsJsonArray("history").get(0), "time flux force divergence");
    }

    @Test
    void theKeysOfAPermeabilityRemain() throws IOException {
        Path image = Files.writeString(folder.resolve("slit.mha"), """
                NDims = 3
                DimSize = 1 2 1
                ElementType = MET_UCHAR
                BinaryData = False
                ElementDataFile = LOCAL
                0 1
                """);
        assertKeys(
                JsonParser.parseString(run("permeability --check-accuracy --json --mesh", image)),
                "cells porosity permeability connectedPorosity permeabilityAtHigherDegree warnings");
    }

    @Test
    void noEnumGainsAConstantThatACallersSwitchWouldMiss() {
        assertThat(Stream.of(
                                CoarseSpace.values(),
                                Scaling.values(),
                                SolverMethod.values(),
                                ProgressListener.Phase.values(),
                                CellShape.values(),
                                Faces.values(),
                                Unknown.Kind.values())
                        .map(Arrays::toString))
                .containsExactly(
                        "[VERTICES, EDGES, ADAPTIVE]",
                        "[MULTIPLICITY, STIFFNESS, DELUXE]",
                        "[BDDC, DIRECT, BLOCK_SCHUR]",
                        "[PARTITION, ASSEMBLY, SETUP, LOADS, SOLVE]",
                        "[TETRAHEDRON, PYRAMID, PRISM, HEXAHEDRON]",
                        "[FULL, SERENDIPITY]",
                        "[VERTEX_VALUE, EDGE_VALUE, FACE_MOMENT, ROTATION_MOMENT, DIVERGENCE_MOMENT]");
    }

    @Test
    void itsFlowsOpenAsMeshes() throws IOException {
        PolyMesh mesh = Meshes.read(Files.writeString(folder.resolve("flow.vtu"), VTU));
        assertThat(mesh.volume()).isCloseTo(1, within(1e-14));
        assertThat(mesh.cellArray("viscosity")).containsExactly(3);
        assertThat(mesh.cellArrays()).contains("pressure", "subdomain");
    }

    @Test
    void itsExperimentsResume() throws IOException {
        List<String> lines = new ArrayList<>(List.of(CSV_HEAD));
        for (int degree = 2; degree <= 4; degree++) {
            for (String solver : words("vertices adaptive-2")) {
                lines.add("cube:8," + degree + "," + solver + ",32,2,0,1,converged,,32,512,900,,70,,12" + degree
                        + ",,3.5,,2.5E-9,0.25,,0.5,,4000000,");
            }
        }
        assertRowsSurvive(DEGREE, lines);
    }

    @Test
    void theExperimentOnStretchedCellsResumes() throws IOException {
        List<String> lines =
                new ArrayList<>(List.of(CSV_HEAD.replace("note", "flux_ratio,error_indicator,aspect_ratio,note")));
        for (int degree = 2; degree <= 3; degree++) {
            for (String aspect : words("1 3 10 30 100 1000 10000")) {
                for (String solver : words("d-recipe trace")) {
                    lines.add("gap:20," + degree + "," + solver
                            + ",1,2,0,1,converged,,,80,900,,,,,,,,2.5E-9,0.25,,0.5,,4000000,0.75,0.125," + aspect
                            + ",");
                }
            }
        }
        assertRowsSurvive("stretched", lines);
    }

    @Test
    void flowsSurfacesSeriesAndPiecesKeepTheirLayout() throws IOException {
        writeEveryKindOfFile();
        assertThat(layout(folder.resolve("series.pvd")))
                .contains(
                        "<VTKFile Collection", "<DataSet 0.1 0 series-000001.vtu", "<DataSet 0.2 0 series-000002.vtu");
        assertThat(layout(folder.resolve("pieces.pvtu")))
                .contains("<VTKFile PUnstructuredGrid", "<Piece pieces_0.vtu", "<PDataArray Float64 velocity 3");
        assertThat(layout(folder.resolve("series-000002.vtu")))
                .containsSubsequence(
                        "<PointData",
                        "<DataArray Float64 velocity 3",
                        "<DataArray Float64 pressure",
                        "<CellData",
                        "<DataArray Float64 pressure",
                        "<DataArray Float64 viscosity",
                        "<DataArray Float64 subdomain",
                        "<DataArray Float64 errorIndicator",
                        "<Points");
        assertThat(layout(folder.resolve("surface.vtu")))
                .containsSubsequence(
                        "<FieldData",
                        "<DataArray Int32 xmin",
                        "<DataArray Int32 zmax",
                        "<CellData",
                        "<DataArray Int32 group",
                        "<DataArray Float64 pressure",
                        "<DataArray Float64 traction 3",
                        "<DataArray Float64 wallShearStress 3",
                        "<Points");
    }

    private void writeEveryKindOfFile() {
        String cavity = "solve --mesh cube:2 --problem cavity ";
        run(cavity + "--time 0.2:0.1 --output", folder.resolve("series.pvd"));
        run(cavity + "--output", folder.resolve("pieces.pvtu"), "--surface-output", folder.resolve("surface.vtu"));
    }

    /** Each start tag of a VTK file, with the attributes by which another program finds its way. */
    private static List<String> layout(Path file) throws IOException {
        Pattern named = Pattern.compile(" (?:type|Name|NumberOfComponents|Source|timestep|part|file)=\"([^\"]*)");
        return Pattern.compile("<\\w[^>]*")
                .matcher(Files.readString(file))
                .results()
                .map(MatchResult::group)
                .map(tag -> named.matcher(tag)
                        .results()
                        .map(attribute -> " " + attribute.group(1))
                        .reduce(words(tag).get(0), String::concat))
                .toList();
    }

    @Test
    void anExportKeepsItsLayout() throws IOException {
        run("solve --mesh cvt:8 --problem trig --subdomains 2 --export", folder);
        assertExportSolvesItsSystem(folder);
    }

    private static Path released(String commit) {
        Path files = RELEASED.resolve(commit);
        assumeTrue(Files.isDirectory(files), "there is no " + files);
        return files;
    }

    @Test
    void theFilesOfTheFirstReleaseOpen() throws IOException {
        Path files = released("85ebded");
        PolyMesh mesh = Meshes.read(files.resolve("flow.vtu"));
        assertThat(mesh.cellArray("pressure")).hasSize(20);
        assertThat(mesh.cellArrays()).contains("viscosity", "subdomain");
        assertRowsSurvive(DEGREE, Files.readAllLines(files.resolve("results/degree.csv")));
        assertExportSolvesItsSystem(files.resolve("export"));
    }

    @ParameterizedTest
    @CsvSource({"flow.vtu, 1", "prisms.vtu, 2", "pieces.pvtu, 1", "series-000001.vtu, 1", "series-000002.vtu, 1"})
    void theFlowsOfTheSecondReleaseOpen(String name, double volume) {
        PolyMesh mesh = Meshes.read(released("8c6dd76").resolve(name));
        assertThat(mesh.volume()).isCloseTo(volume, within(1e-12));
        assertThat(mesh.cellArrays()).contains("pressure", "viscosity", "subdomain", "errorIndicator");
        assertThat(mesh.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"surface.vtu", "series.pvd", "series-000001.vtu", "pieces.pvtu", "pieces_0.vtu"})
    void theLayoutsOfTheSecondReleaseAreStillWritten(String name) throws IOException {
        List<String> before = layout(released("8c6dd76").resolve(name));
        writeEveryKindOfFile();
        assertThat(layout(folder.resolve(name))).containsSubsequence(before);
    }

    @Test
    void theResultsOfTheSecondReleaseResume() throws IOException {
        assertRowsSurvive("stretched", Files.readAllLines(released("8c6dd76").resolve("results/stretched.csv")));
    }

    private void assertRowsSurvive(String experiment, List<String> lines) throws IOException {
        Path csv = Files.write(folder.resolve(words(experiment).get(0) + ".csv"), lines);
        run("experiment " + experiment + " --threads 2 --resume --output", folder);
        assertThat(ownFigures(Files.readAllLines(csv))).containsAll(ownFigures(lines));
    }

    /** Each figure of ours, named by its row and column. The paper's are looked up anew. */
    private static List<String> ownFigures(List<String> lines) {
        String[] names = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .flatMap(row -> IntStream.range(0, names.length)
                        .filter(i -> !names[i].startsWith("paper_"))
                        .mapToObj(i -> row[1] + " " + row[2] + " " + names[i] + "=" + row[i]))
                .toList();
    }

    /** Reads an export as another program would. */
    private static void assertExportSolvesItsSystem(Path export) throws IOException {
        double[] x = column(export.resolve("solution.mtx"));
        double[] residual = column(export.resolve("rhs.mtx"));
        double load = Matrices.norm(residual);
        for (int s = 0; s < 2; s++) {
            List<List<String>> map = Files.readAllLines(export.resolve("subdomain-" + s + ".map")).stream()
                    .map(ReleasedContractTest::words)
                    .toList();
            assertThat(map.stream().map(row -> row.get(1))).containsOnly("0", "1", "2", "3");
            List<String> lines = Files.readAllLines(export.resolve("subdomain-" + s + ".mtx"));
            assertThat(lines)
                    .startsWith(
                            "%%MatrixMarket matrix coordinate real symmetric",
                            map.size() + " " + map.size() + " " + (lines.size() - 2));
            for (String line : lines.subList(2, lines.size())) {
                int i = Integer.parseInt(
                        map.get(Integer.parseInt(words(line).get(0)) - 1).get(0));
                int j = Integer.parseInt(
                        map.get(Integer.parseInt(words(line).get(1)) - 1).get(0));
                double entry = Double.parseDouble(words(line).get(2));
                residual[i] -= entry * x[j];
                residual[j] -= i == j ? 0 : entry * x[i];
            }
        }
        assertThat(Matrices.norm(residual)).isLessThan(1e-6 * load);
    }

    private static double[] column(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).startsWith("%%MatrixMarket matrix array real general", (lines.size() - 2) + " 1");
        return lines.stream().skip(2).mapToDouble(Double::parseDouble).toArray();
    }
}
