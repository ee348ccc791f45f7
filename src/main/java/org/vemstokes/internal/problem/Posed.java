package org.vemstokes.internal.problem;

import java.util.List;

/** A problem, with the functions behind its cells' values, and what every solve of it warns of. */
public record Posed(FlowData data, Medium medium, List<String> warnings) {}
