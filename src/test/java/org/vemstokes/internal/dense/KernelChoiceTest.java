package org.vemstokes.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.ChildJvm;

/** A JVM that would only emulate the Vector API gets the portable kernels. */
class KernelChoiceTest {
    static final class Host {
        private Host() {}

        public static void main(String[] arguments) {
            System.out.println("kernels: " + Kernels.ACTIVE.name());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:-UseFMA",
                "-Xint",
                "-XX:-UseCompiler",
                "-XX:TieredStopAtLevel=1",
                "-XX:TieredStopAtLevel=3",
                "-XX:CompilationMode=quick-only",
                "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport"
            })
    void aJvmWithoutTheInstructionsFallsBack(String flags) throws Exception {
        assertThat(output(flags)).contains("kernels: portable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:-TieredCompilation", "--limit-modules=jdk.incubator.vector,java.logging"})
    void aJvmThatHasThemOrCannotBeAskedKeepsTheVectors(String flags) throws Exception {
        assumeTrue(KernelChoice.vector().isPresent(), "this processor has no suitable vector unit");
        assertThat(output(flags)).contains("kernels: vector");
    }

    private static String output(String flags) throws Exception {
        return ChildJvm.run("--add-modules=jdk.incubator.vector " + flags, Host.class, "none")
                .output();
    }
}
