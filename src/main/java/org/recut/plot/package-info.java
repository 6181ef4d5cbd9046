/**
 * Plots and self-contained pages. Only {@link org.recut.plot.Java2d} loads AWT, so a run's report
 * does without it.
 */
package org.recut.plot;
