package org.vemstokes.internal.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.vemstokes.InvalidInputException;

/** Writes a file whole or not at all: to a temporary file beside it, which then takes its place. */
public final class OutputFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    /** Fails now if {@link #write} would fail to create the file. It leaves nothing behind. */
    public static void checkWritable(Path file) {
        try {
            Path target = target(file);
            // Only trying shows a read-only disk or a name that the file system refuses.
            Files.delete(Files.createFile(Files.exists(target) ? temporaryBeside(target) : target));
        } catch (FileAlreadyExistsException e) {
            // Another rank is making the same test.
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public static void write(Path file, Content content) {
        try {
            Path target = target(file);
            // Not Files.createTempFile, whose files only their owner can read.
            Path temporary = Files.createFile(temporaryBeside(target));
            Thread cleaner = deleteAtExit(temporary);
            try {
                fill(temporary, target, content);
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                try {
                    Files.deleteIfExists(temporary);
                } finally {
                    dismiss(cleaner);
                }
            }
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("interrupted");
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** A write does not finish if the JVM is told to end. File.deleteOnExit would remember every name for good. */
    private static Thread deleteAtExit(Path temporary) {
        Thread cleaner = new Thread(() -> {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException e) {
                // Nobody is left to tell.
            }
        });
        try {
            Runtime.getRuntime().addShutdownHook(cleaner);
        } catch (IllegalStateException ending) {
            // A host may write from its own shutdown hook, which the JVM lets finish.
        }
        return cleaner;
    }

    private static void dismiss(Thread cleaner) {
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException ending) {
            // The cleaner runs, and finds nothing.
        }
    }

    private static void fill(Path temporary, Path target, Content content) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            view.setPermissions(Files.getPosixFilePermissions(target));
        }
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.WRITE), 1 << 16)) {
            content.writeTo(out);
        }
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }

    /** The file to replace, with links followed so that they survive. */
    private static Path target(Path file) throws IOException {
        if (Files.exists(file)) {
            if (!Files.isRegularFile(file)) {
                throw refusal(file, Files.isDirectory(file) ? "it is a folder" : "it is not a regular file");
            }
            if (!Files.isWritable(file)) {
                throw refusal(file, "it is read-only");
            }
            return file.toRealPath();
        }
        if (Files.isSymbolicLink(file)) {
            throw refusal(file, "it is a link to a file that does not exist");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw refusal(file, "there is no folder " + folder);
        }
        return file.toAbsolutePath();
    }

    private static Path temporaryBeside(Path target) {
        return target.resolveSibling(".vemstokes-" + UUID.randomUUID() + ".tmp");
    }

    private static InvalidInputException refusal(Path file, String cause) {
        return new InvalidInputException("cannot write " + file + ": " + cause);
    }

    private static InvalidInputException failure(Path file, IOException e) {
        String cause = e.getMessage();
        if (e instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (e instanceof FileSystemException system) {
            cause = system.getReason() == null ? "no file can be created there" : system.getReason();
        }
        return new InvalidInputException("cannot write " + file + ": " + cause, e);
    }
}
