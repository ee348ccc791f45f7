package org.vemstokes.cli;

/** Makes whatever the library logs look like the command line's own messages: one line, with no date and no class. */
final class PlainLog {
    private static final String FORMAT = "java.util.logging.SimpleFormatter.format";

    private PlainLog() {}

    /** It must come before the first record. A property loads no classes, which a run that logs nothing would wait for. */
    static void install() {
        if (System.getProperty(FORMAT) == null && System.getProperty("java.util.logging.config.file") == null) {
            System.setProperty(FORMAT, "Note: %5$s%n");
        }
    }
}
