package org.vemstokes.mesh;

/** Something that the user should know of a mesh. A warning tells that the flow may not be the one that was meant. */
record Notice(String text, boolean isWarning) {
    private static final String LABEL = "Warning: ";

    static Notice of(String text) {
        return new Notice(text, false);
    }

    static Notice warning(String text) {
        return new Notice(text, true);
    }

    /** The inverse of {@link #line}, so that one mesh's notices can be handed to another's builder. */
    static Notice ofLine(String line) {
        return line.startsWith(LABEL) ? warning(line.substring(LABEL.length())) : of(line);
    }

    String line() {
        return isWarning ? LABEL + text : text;
    }
}
