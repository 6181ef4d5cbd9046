/**
 * Barcodes, persistence images, distances and morphometry. Lengths are in the unit of the trees.
 */
package org.recut.analysis;
