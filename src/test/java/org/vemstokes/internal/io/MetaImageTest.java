package org.vemstokes.internal.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.VoxelImage;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Headers and data that ITK reads, though it would not write them. */
class MetaImageTest {
    private static final byte[] DATA = ImageSamples.bytes(1, BIG_ENDIAN);

    @TempDir
    Path folder;

    private static Sample with(String lines) {
        return ImageSamples.mhd().replace("NDims = 3", "NDims = 3\n" + lines.replace(';', '\n'));
    }

    private static byte[] gzip(byte[] bytes) {
        return Sample.of("", "a", bytes).gzipped().files().get("a.gz");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ImagePosition = 10 20 30",
                "Position = 10 20 30",
                "Origin = 10 20 30 mm",
                "ImagePosition = 10 20 30;Offset = 0 0 0",
                "Offset = 1 1 1;Origin = 10 20 30",
                "Offset = 10 20 30;Position = 1 1 1"
            })
    void everyNameOfThePositionPlacesTheFirstCentre(String lines) {
        assertThat(with(lines)
                        .read(folder)
                        .cellCentroid(0)
                        .minus(Vector3.of(11, 20, 30))
                        .norm())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ElementSpacing = 2 3 5 um",
                "ElementSpacing = 2 3 0.5e1um",
                "ElementSize = 2 3 5 # measured;DistanceUnits = um"
            })
    void wordsMayFollowTheNumbers(String lines) {
        PolyMesh mesh = with(lines).read(folder);
        assertThat(mesh.upperCorner()).isEqualTo(Vector3.of(10, 12, 15));
        assertThat(mesh.notices()).anyMatch(notice -> notice.contains("2 x 3 x 5 um"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 3 5,5", "2,5 3 5", "2 3 um", "2 3 5.5.5"})
    void numbersThatWouldBeCutShortAreRefused(String numbers) {
        with("ElementSpacing = " + numbers).assertRefused(folder, "ElementSpacing", "3 numbers");
    }

    @Test
    void compressedDataIsZlibOrGzipUnderAnyName() {
        Sample compressed = with("CompressedData = True");
        for (byte[] data : List.of(ImageSamples.deflate(DATA), gzip(DATA))) {
            ImageTest.assertWhole(compressed.with("a.raw", data).read(folder));
            ImageTest.assertWhole(
                    compressed.replace("a.raw", "b.gz").with("b.gz", data).read(folder));
            Sample local = compressed.replace("a.raw", "LOCAL");
            ImageTest.assertWhole(
                    local.with("a.mhd", ImageSamples.join(local.files().get("a.mhd"), data))
                            .read(folder));
        }
        ImageTest.assertWhole(
                compressed.with("a.raw", ImageSamples.deflate(DATA)).gzipped().read(folder.resolve("gzipped")));
    }

    @Test
    void bytesAfterTheLastVoxelAreIgnoredWithAWarning() {
        byte[] padded = Arrays.copyOf(DATA, 64);
        for (Sample sample : List.of(
                ImageSamples.mhd().with("a.raw", padded),
                ImageSamples.mhd().with("a.raw", padded).gzipped(),
                with("CompressedData = True").with("a.raw", ImageSamples.deflate(padded)))) {
            PolyMesh mesh = sample.read(folder);
            ImageTest.assertWhole(mesh);
            assertThat(mesh.warnings()).singleElement().asString().contains("after the last voxel", "64 bytes");
        }
    }

    @Test
    void onlySinglePrecisionIsMatchedByTheNearestFloat() {
        ByteBuffer labels = ByteBuffer.allocate(240).order(LITTLE_ENDIAN);
        ByteBuffer reals = ByteBuffer.allocate(240).order(LITTLE_ENDIAN);
        for (int i = 0; i < 60; i++) {
            labels.putInt((1 << 24) + ImageSamples.value(i));
            reals.putFloat(0.1f * ImageSamples.value(i));
        }
        Path file = ImageSamples.mhd()
                .replace("UCHAR", "UINT")
                .with("a.raw", labels.array())
                .write(folder);
        ImageTest.assertPores(VoxelImage.of(file).withFluid(16777217).mesh(), 1, 0, 5, 0, 4, 0, 3);
        ImageSamples.mhd()
                .replace("UCHAR", "FLOAT")
                .with("a.raw", reals.array())
                .write(folder);
        ImageTest.assertPores(VoxelImage.of(file).withFluid(0.1).mesh(), 1, 0, 5, 0, 4, 0, 3);
    }
}
