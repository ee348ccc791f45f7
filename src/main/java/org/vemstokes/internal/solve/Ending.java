package org.vemstokes.internal.solve;

import org.vemstokes.internal.assembly.SolvedPart;

/** How a solve ended. */
public sealed interface Ending {
    SolveFigures figures();

    record Flow(SolvedPart part, SolveFigures figures) implements Ending {}

    record Failure(String reason, SolveFigures figures) implements Ending {}
}
