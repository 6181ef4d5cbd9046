/** Corrections in a run folder: their file, the cells' names, and the trees that are the result. */
package org.recut.pipeline.correct;
