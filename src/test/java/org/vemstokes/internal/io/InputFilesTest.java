package org.vemstokes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InputFilesTest {
    @TempDir
    Path folder;

    static Stream<Sample> samples() {
        Sample foam = FoamSamples.ascii();
        Sample decomposed = foam.map(name -> name.replace("constant", "processor0/constant"), bytes -> bytes);
        Sample moving = foam.with("case/2/polyMesh/points", foam.files().get(FoamSamples.FOLDER + "points"));
        return Stream.of(
                foam,
                foam.gzipped(),
                decomposed,
                new Sample("a time", "case/2", moving.files()),
                new Sample("a time's polyMesh", "case/2/polyMesh", moving.files()),
                new Sample("constant", "case/constant", foam.files()),
                new Sample("a marker", "case/a.foam", foam.files()).with("case/a.foam", new byte[0]),
                RfSamples.numberedFrom(0),
                RfSamples.numberedFrom(0).gzipped(),
                ImageSamples.mhd(),
                ImageSamples.mhd().gzipped());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyFileOfAnInputIsFoundAndNoOther(Sample sample) {
        Path entry = sample.with("case/flow.vtu", new byte[1]).write(folder);
        assertThat(InputFiles.of(entry).stream().distinct())
                .containsExactlyInAnyOrderElementsOf(
                        sample.files().keySet().stream().map(folder::resolve).toList());
    }
}
