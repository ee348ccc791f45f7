package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.cli.Main;
import org.vemstokes.cli.conventions.ExitStatus;

/** Meshes that do not fit in the heap. */
class MeshMemoryTest {
    @ParameterizedTest
    @ValueSource(strings = {"cube:256", "octa:128", "cvt:4000000"})
    void aGeneratorRefusesBeforeItAllocates(String mesh) throws Exception {
        ChildJvm run = ChildJvm.run("-Xmx700m -XX:+ExitOnOutOfMemoryError", Main.class, "mesh " + mesh);
        assertThat(run.status()).isEqualTo(ExitStatus.OUT_OF_MEMORY);
        assertThat(run.output()).contains("generating this mesh needs a heap of about", "-Xmx");
    }

    @Test
    void aShortageThatWasNotForeseenIsRefusedToo() {
        OutOfMemoryError error = new OutOfMemoryError();
        assertThatThrownBy(() -> HeapGuard.guard("reading it", () -> {
                    throw error;
                }))
                .isInstanceOf(InsufficientMemoryException.class)
                .hasMessageStartingWith("reading it ran out of memory")
                .hasCause(error);
    }
}
