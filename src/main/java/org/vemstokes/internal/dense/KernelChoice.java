package org.vemstokes.internal.dense;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Picks the kernels once. The vector class is loaded by name, so that nothing else links against its module. */
public final class KernelChoice {
    private KernelChoice() {}

    static Kernels choose() {
        return vector().orElseGet(() -> {
            System.getLogger("org.vemstokes")
                    .log(
                            Level.INFO,
                            "Using the portable kernels. The vector kernels are faster; they need the JVM flag"
                                    + " --add-modules=jdk.incubator.vector, the optimising compiler, and a processor with"
                                    + " AVX2 and FMA or with NEON.");
            return portable();
        });
    }

    /** The lane kernels of the same kind as these. */
    public static LaneKernels lanesFor(Kernels kernels) {
        try {
            return kernels instanceof PortableKernels
                    ? new PortableLaneKernels()
                    : load("LaneVectorKernels", LaneKernels.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <T> T load(String name, Class<T> type) throws ReflectiveOperationException {
        return Class.forName(KernelChoice.class.getPackageName() + "." + name)
                .asSubclass(type)
                .getDeclaredConstructor()
                .newInstance();
    }

    public static Kernels portable() {
        return new PortableKernels();
    }

    /** The vector kernels, unless the module, the instructions or the optimising compiler is missing. */
    public static Optional<Kernels> vector() {
        String mode = System.getProperty("java.vm.info", "");
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
                || mode.contains("emulated-client")
                || mode.contains("interpreted")
                || emulatesVectors()) {
            return Optional.empty();
        }
        try {
            return Optional.of(load("VectorKernels", Kernels.class));
        } catch (ReflectiveOperationException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** The Vector API runs in any JVM. But it is slow without the last compiler, and without FMA it rounds through BigDecimal. */
    private static boolean emulatesVectors() {
        return isSet("UseFMA", "false")
                || isSet("UseCompiler", "false")
                || isSet("EnableVectorSupport", "false")
                || isSet("CompilationMode", "quick-only")
                || (isSet("TieredCompilation", "true") && isSet("TieredStopAtLevel", "[0-3]"));
    }

    private static boolean isSet(String option, String pattern) {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null && options.getVMOption(option).getValue().matches(pattern);
        } catch (IllegalArgumentException | SecurityException | LinkageError unknown) {
            // This JVM has no such option, or no module that tells.
            return false;
        }
    }
}
