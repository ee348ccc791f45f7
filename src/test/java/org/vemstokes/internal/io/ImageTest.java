package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.InsufficientMemoryException;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.VoxelImage;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Phases;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class ImageTest {
    private static final String ALL = "org.vemstokes.internal.io.ImageSamples#all";

    @TempDir
    Path folder;

    static void assertPores(PolyMesh mesh, int fluid, int... block) {
        List<String> expected = new ArrayList<>();
        for (int z = block[4]; z < block[5]; z++) {
            for (int y = block[2]; y < block[3]; y++) {
                for (int x = block[0]; x < block[1]; x++) {
                    if (ImageSamples.value(x, y, z) == fluid) {
                        expected.add(x + " " + y + " " + z);
                    }
                }
            }
        }
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToObj(mesh::cellCentroid)
                        .map(at -> (int) at.x() + " " + (int) at.y() + " " + (int) at.z()))
                .containsExactlyElementsOf(expected);
    }

    static void assertWhole(PolyMesh mesh) {
        assertPores(mesh, 0, 0, 5, 0, 4, 0, 3);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void everyFormatGivesTheSamePoresWholeAndCropped(Sample sample) {
        PolyMesh whole = sample.read(folder);
        assertWhole(whole);
        assertThat(whole.lowerCorner()).isEqualTo(Vector3.ZERO);
        assertThat(whole.warnings()).isEmpty();
        assertThat(whole.boundaryGroups()).containsExactly("xmin", "xmax", "ymin", "ymax", "zmin", "zmax", "solid");
        VoxelImage image = VoxelImage.of(sample.write(folder));
        assertPores(image.withFluid(1).withCrop(1, 4, 2, 4, 1, 3).mesh(), 1, 1, 4, 2, 4, 1, 3);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aCutFileIsRefusedOrStillWhole(Sample sample) throws IOException {
        Path entry = sample.write(folder);
        int refused = 0;
        for (Map.Entry<String, byte[]> file : sample.files().entrySet()) {
            // Data that ends its file, after a header of any length, hides a cut that is shorter than the header.
            for (int length = file.getValue().length - 8; length >= 0; length -= 5) {
                rewrite(file.getKey(), Arrays.copyOf(file.getValue(), length));
                try {
                    assertWhole(Meshes.read(entry));
                } catch (InvalidInputException e) {
                    assertThat(e.getMessage()).startsWith(entry.toString());
                    refused++;
                }
            }
            rewrite(file.getKey(), file.getValue());
        }
        assertThat(refused).isGreaterThan(20);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aDamagedFileGivesAMeshOrAMessage(Sample sample) throws IOException {
        Path entry = sample.write(folder);
        Random random = new Random(1);
        for (int round = Integer.getInteger("vemstokes.mutations", 60); round > 0; round--) {
            byte[] bytes = sample.files().get(sample.entry()).clone();
            bytes[random.nextInt(bytes.length)] =
                    (byte) (round % 2 == 0 ? random.nextInt(256) : '0' + random.nextInt(10));
            rewrite(sample.entry(), bytes);
            try {
                assertThat(Meshes.read(entry).volume()).isPositive();
            } catch (InvalidInputException | InsufficientMemoryException e) {
                assertThat(e.getMessage()).startsWith(entry.toString());
            }
        }
    }

    private void rewrite(String name, byte[] bytes) throws IOException {
        Files.delete(folder.resolve(name));
        Files.write(folder.resolve(name), bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32"})
    void textReadsTheSameInOtherEncodingsLineEndsAndSpacing(String charset) {
        for (Sample sample : List.of(ImageSamples.mhd(), ImageSamples.asciiVti())) {
            String text = new String(sample.files().get(sample.entry()), UTF_8);
            String changed =
                    "\ufeff" + text.replace("\n", " \r\n").replace(" = ", "\t=").replace("5 4 3", "\"5\t4  3\"");
            assertWhole(sample.with(sample.entry(), changed.getBytes(Charset.forName(charset)))
                    .read(folder));
        }
    }

    @Test
    void gzipChangesNothing() {
        assertWhole(ImageSamples.mhd().gzipped().read(folder));
        assertWhole(ImageSamples.asciiVti().gzipped().read(folder));
    }

    @Test
    void theFilePlacesTheVoxelsUnlessASizeIsGiven() {
        Path file = ImageSamples.mhd()
                .replace("NDims = 3", "ElementSpacing = 2 4 8\nOffset = 1 2 14")
                .write(folder);
        assertThat(Meshes.read(file).lowerCorner()).isEqualTo(Vector3.of(0, 0, 10));
        assertThat(Meshes.read(file).upperCorner()).isEqualTo(Vector3.of(10, 16, 34));
        PolyMesh resized = VoxelImage.of(file).withVoxelSize(0.5).mesh();
        assertThat(resized.cellVolume(0)).isCloseTo(0.125, within(1e-14));
        assertThat(resized.warnings()).singleElement().asString().contains("replaces the file's own");
    }

    @Test
    void faultsAreNamed() {
        ImageSamples.mhd().with("a.raw", new byte[59]).assertRefused(folder, "truncated", "59 bytes", "60");
        ImageSamples.mhd().with("a.raw", new byte[120]).assertRefused(folder, "ElementType is wrong");
        ImageSamples.mhd().replace("a.raw", "b.raw").assertRefused(folder, "b.raw is missing");
        VoxelImage image = VoxelImage.of(ImageSamples.mhd().write(folder));
        assertThatThrownBy(() -> image.withFluid(255).mesh()).hasMessageContainingAll("no pores", "values are 0, 1");
        assertThatThrownBy(() -> image.withCrop(0, 6, 0, 4, 0, 3).mesh()).hasMessageContaining("5 x 4 x 3");
        assertThatThrownBy(() -> image.withCrop(2, 2, 0, 4, 0, 3)).hasMessageContaining("excluded");
    }

    @Test
    void scatteredPoresNeedMoreHeapThanAsManyInABlock() {
        byte[] scattered = new byte[60];
        byte[] compact = new byte[60];
        for (int i = 0; i < 60; i++) {
            scattered[i] = (byte) ((i % 5 + i / 5 % 4 + i / 20) % 2);
            compact[i] = (byte) (i / 30);
        }
        Path file = ImageSamples.mhd().with("a.raw", compact).write(folder);
        ImageRequest request = new ImageRequest(file, Phases.DEFAULT, null, null, null, 1, 40_000, 1);
        assertThat(ImageFiles.read(request).upperCorner()).isEqualTo(Vector3.of(5, 4, 3));
        ImageSamples.mhd().with("a.raw", scattered).write(folder);
        assertThatThrownBy(() -> ImageFiles.read(request))
                .isInstanceOf(MeshTooLargeException.class)
                .hasMessageContaining("30 pores");
    }

    /** The file is sparse: its 8 GB of pores take no room. */
    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aHugeImageIsRefusedAndCanBeCropped() throws IOException {
        Path file = ImageSamples.mhd()
                .replace("5 4 3", "2000 2000 2000")
                .with("a.raw", new byte[0])
                .write(folder);
        try (RandomAccessFile raw = new RandomAccessFile(folder.resolve("a.raw").toFile(), "rw")) {
            raw.setLength(8_000_000_000L);
        }
        assertThatExceptionOfType(InsufficientMemoryException.class)
                .isThrownBy(() -> Meshes.read(file))
                .withMessageContainingAll("2000 x 2000 x 2000", "--crop");
        assertThat(VoxelImage.of(file)
                        .withCrop(1990, 1992, 0, 3, 1996, 2000)
                        .mesh()
                        .cellCount())
                .isEqualTo(24);
    }
}
