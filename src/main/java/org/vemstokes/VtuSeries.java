package org.vemstokes;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.OutputFile;

/**
 * A ParaView series: a file {@code NAME.pvd} that lists the files {@code NAME-000001.vtu} and so on beside it. The list
 * is replaced whole after each file, so it stays valid if the run is stopped. One thread at a time may add to it.
 */
public final class VtuSeries {
    private static final String ENDING = ".pvd";

    private final Path file;
    private final String stem;
    private final StringBuilder entries = new StringBuilder();
    private int count;

    private VtuSeries(Path file, String stem) {
        this.file = file;
        this.stem = stem;
    }

    /**
     * Returns an empty series. Nothing is written until the first flow is added.
     *
     * @throws InvalidInputException if the name does not end in {@code .pvd}, or the file cannot be written
     */
    public static VtuSeries at(Path file) {
        Arguments.require(file, "file");
        String name = String.valueOf(file.getFileName());
        if (!name.toLowerCase(Locale.ROOT).endsWith(ENDING)) {
            throw new InvalidInputException("the name of a series must end in " + ENDING + ": " + file);
        }
        OutputFile.checkWritable(file);
        return new VtuSeries(file, name.substring(0, name.length() - ENDING.length()));
    }

    /** Writes a flow as {@link StokesSolution#writeVtu} does, and lists it under this time. Of a flow that is not whole, rank 0 writes both files. */
    public void add(double time, StokesSolution flow) {
        add(time, Arguments.require(flow, "flow"), 1);
    }

    /** Does the same with files of a {@link StokesSolution#writeVtu(Path, int) degree}. */
    public void add(double time, StokesSolution flow, int degree) {
        Arguments.require(flow, "flow");
        add(time, flow, step -> flow.writeVtu(step, degree));
    }

    /** Does the same with the flow's {@link StokesSolution#writeSurfaceVtu boundary}. */
    public void addSurface(double time, StokesSolution flow) {
        add(time, Arguments.require(flow, "flow"), flow::writeSurfaceVtu);
    }

    /** Does the same with the boundary and the averages so far. */
    public void addSurface(double time, StokesSolution flow, WallShearAverage average) {
        Arguments.require(flow, "flow");
        Arguments.require(average, "average");
        add(time, flow, step -> average.writeSurfaceVtu(flow, step));
    }

    private void add(double time, StokesSolution flow, Consumer<Path> writer) {
        String name = String.format(Locale.ROOT, "%s-%06d.vtu", stem, count + 1);
        writer.accept(file.resolveSibling(name));
        count++;
        if (flow.ranks().rank() > 0) {
            return;
        }
        String escaped = name.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
        entries.append("    <DataSet timestep=\"" + time + "\" part=\"0\" file=\"" + escaped + "\"/>\n");
        String list = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
                + "  <Collection>\n" + entries + "  </Collection>\n</VTKFile>\n";
        OutputFile.write(file, out -> out.write(list.getBytes(StandardCharsets.UTF_8)));
    }
}
