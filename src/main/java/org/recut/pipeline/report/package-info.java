/**
 * A run's {@code report.html}. Every run writes it, so it is made from the sparse foreground and
 * the trees alone, loads no AWT, and is bounded in size however large the run is.
 */
package org.recut.pipeline.report;
