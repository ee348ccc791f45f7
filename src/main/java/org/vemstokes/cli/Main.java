package org.vemstokes.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InsufficientMemoryException;
import org.vemstokes.InvalidInputException;
import org.vemstokes.NotConvergedException;
import org.vemstokes.cli.conventions.ExitStatus;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The command line. Its flags, JSON keys and exit statuses are the interface; its classes are not. */
@Command(
        name = "vemstokes",
        description = "Solves 3D Stokes flow on polyhedral meshes.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        subcommands = {SolveCommand.class, PermeabilityCommand.class, MeshCommand.class, ExperimentCommand.class})
public final class Main implements Callable<Integer> {
    static final String UNWRITTEN = "cannot write to standard output: the disk is full, or the file or pipe is closed";

    private static final int UNDECODED = 0xfffd;

    @Spec
    private CommandSpec spec;

    private Main() {}

    /** Runs a command and ends the JVM with its status. */
    public static void main(String[] arguments) {
        PlainLog.install();
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        // Java replaces the bytes that its locale cannot decode, before any code of ours runs.
        if (Arrays.stream(arguments).anyMatch(argument -> argument.indexOf(UNDECODED) >= 0)) {
            err.println("Warning: an argument is not in the locale's encoding, " + System.getProperty("native.encoding")
                    + ". Write it in UTF-8, and set LC_ALL=C.UTF-8.");
        }
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, unused) -> fail(
                        err,
                        e.getMessage() + "\nSee '"
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.",
                        ExitStatus.BAD_INPUT))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof InvalidInputException) {
                        return fail(err, e.getMessage(), ExitStatus.BAD_INPUT);
                    }
                    if (e instanceof NotConvergedException) {
                        return fail(err, e.getMessage(), ExitStatus.NOT_CONVERGED);
                    }
                    if (e instanceof InsufficientMemoryException) {
                        return fail(
                                err,
                                e.getMessage() + ". The launcher takes Java's flags from JAVA_OPTS",
                                ExitStatus.OUT_OF_MEMORY);
                    }
                    throw e;
                });
        try {
            int status = line.execute(arguments);
            // A PrintWriter keeps its errors to itself. A rank has told of them already, as bad input.
            if (status != ExitStatus.BAD_INPUT && out.checkError()) {
                return fail(err, UNWRITTEN, status == 0 ? ExitStatus.BAD_INPUT : status);
            }
            return status;
        } catch (OutOfMemoryError e) {
            return fail(
                    err,
                    "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB. Give Java more, as in JAVA_OPTS=-Xmx16g, or use a coarser mesh",
                    ExitStatus.OUT_OF_MEMORY);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int fail(PrintWriter err, @Nullable String message, int status) {
        err.println("vemstokes: " + message);
        return status;
    }

    @Override
    public Integer call() {
        throw new ParameterException(
                spec.commandLine(),
                "name a command: " + String.join(", ", spec.subcommands().keySet()));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"vemstokes " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
