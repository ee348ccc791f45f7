package org.vemstokes.cli.experiments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.OutputFile;

/** One experiment's files in a folder. Each is replaced whole, so an interrupt leaves none half written. */
record ResultFiles(Path folder, String stem, Plan plan) {
    Path csv() {
        return folder.resolve(stem + ".csv");
    }

    /** Fails now, and not after the first solve, if results cannot be kept. */
    void prepare() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException ? "a file has that name" : e.toString();
            throw new InvalidInputException("cannot make the folder " + folder + ": " + cause, e);
        }
        all().forEach(OutputFile::checkWritable);
    }

    List<Path> existing() {
        return all().filter(Files::exists).toList();
    }

    /** Moves an earlier run's files to a new folder, and returns it if there were any. */
    Optional<Path> setAside() {
        List<Path> files = existing();
        if (files.isEmpty()) {
            return Optional.empty();
        }
        int number = 1;
        while (Files.exists(earlier(number))) {
            number++;
        }
        Path target = earlier(number);
        try {
            Files.createDirectories(target);
            for (Path file : files) {
                Files.move(file, target.resolve(file.getFileName()));
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot move the earlier results to " + target + ": " + e, e);
        }
        return Optional.of(target);
    }

    void write(Results results) {
        // The CSV comes first, since the others can be made from it.
        write(csv(), results.toCsv());
        write(markdown(), plan.markdown(results));
        for (Plot plot : plan.plots()) {
            plot.render(results).ifPresent(text -> write(svg(plot), text));
        }
    }

    private static void write(Path file, String text) {
        OutputFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    private Stream<Path> all() {
        return Stream.concat(Stream.of(csv(), markdown()), plan.plots().stream().map(this::svg));
    }

    private Path markdown() {
        return folder.resolve(stem + ".md");
    }

    private Path svg(Plot plot) {
        return folder.resolve(stem + "-" + plot.name() + ".svg");
    }

    private Path earlier(int number) {
        return folder.resolve("earlier").resolve(stem + "-" + number);
    }
}
