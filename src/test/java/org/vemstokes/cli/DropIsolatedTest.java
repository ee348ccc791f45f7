package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropIsolatedTest {
    /** Two tetrahedra at the inlet, of which only the first reaches the outlet. */
    private static final String MESH = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            8
            1 0 0 0
            2 1 0 0
            3 0 1 0
            4 0 0 1
            5 0 2 0
            6 1 2 0
            7 0 3 0
            8 0 2 1
            $EndNodes
            $Elements
            5
            1 2 2 1 1 1 3 4
            2 2 2 1 1 5 7 8
            3 2 2 2 2 2 3 4
            4 4 2 9 9 1 2 3 4
            5 4 2 9 9 5 6 7 8
            $EndElements
            """;

    @Test
    void theFlagDropsABlindPoreAndWarnsOfIt(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("pores.msh"), MESH);
        String flags = "solve --velocity 1=1,0,0 --pressure 2=0 --no-slip unnamed --drop-isolated --json --mesh";
        String[] arguments = Stream.concat(Stream.of(flags.split(" ", -1)), Stream.of(file.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();

        assertThat(Main.run(new PrintWriter(out), new PrintWriter(Writer.nullWriter()), arguments))
                .isZero();
        JsonObject json = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertThat(json.get("cells").getAsInt()).isEqualTo(1);
        assertThat(json.get("warnings").toString()).contains("Dropped 1 isolated body");
    }
}
