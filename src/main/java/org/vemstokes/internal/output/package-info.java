/**
 * A flow's files. It joins {@code internal.fields}, which knows no format, to {@code internal.io}, which knows no flow.
 */
package org.vemstokes.internal.output;
