package org.vemstokes.cli.ranks;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What each rank used and sent. A solve in one JVM shows it only if its heap was measured. */
public record RankFigures(List<Row> rows) {
    /** The peak is zero if it was not measured. */
    record Row(int threads, long heap, long peak, Traffic.Count perIteration, Traffic.Count total) {}

    private static final double MIB = 1 << 20;

    static RankFigures gather(Traffic traffic, int threads, long peak) {
        Traffic.Count step = traffic.perIteration();
        Traffic.Count total = traffic.total();
        long heap = Runtime.getRuntime().maxMemory();
        long[] own = {threads, heap, peak, step.messages(), step.bytes(), total.messages(), total.bytes()};
        return new RankFigures(Arrays.stream(
                        traffic.gather(Arrays.stream(own).asDoubleStream().toArray()))
                .map(row -> new Row(
                        (int) row[0],
                        (long) row[1],
                        (long) row[2],
                        new Traffic.Count((long) row[3], (long) row[4]),
                        new Traffic.Count((long) row[5], (long) row[6])))
                .toList());
    }

    public JsonObject addTo(JsonObject report) {
        if (isWorthShowing()) {
            JsonArray ranks = new JsonArray();
            for (Row row : rows) {
                JsonObject json = new JsonObject();
                json.addProperty("threads", row.threads);
                json.addProperty("heapBytes", row.heap);
                json.addProperty("peakLiveBytes", row.peak == 0 ? null : row.peak);
                json.addProperty("messagesPerIteration", row.perIteration.messages());
                json.addProperty("bytesPerIteration", row.perIteration.bytes());
                json.addProperty("messages", row.total.messages());
                json.addProperty("bytes", row.total.bytes());
                ranks.add(json);
            }
            report.add("ranks", ranks);
            report.addProperty("threads", rows.stream().mapToInt(Row::threads).sum());
        }
        return report;
    }

    public void print(PrintWriter out) {
        if (isWorthShowing()) {
            out.printf("%nrank  threads  heap MiB  peak live MiB  sent per iteration%n");
            for (int rank = 0; rank < rows.size(); rank++) {
                Row row = rows.get(rank);
                out.printf(
                        Locale.ROOT,
                        "%4d  %7d  %8.0f  %13s  %,d bytes in %d messages%n",
                        rank,
                        row.threads,
                        row.heap / MIB,
                        row.peak == 0 ? "-" : Long.toString(Math.round(row.peak / MIB)),
                        row.perIteration.bytes(),
                        row.perIteration.messages());
            }
        }
    }

    private boolean isWorthShowing() {
        return rows.size() > 1 || rows.get(0).peak > 0;
    }
}
