/** The sparse leaf grid, its packed attributes, and the parallel leaf wavefront. */
package org.recut.grid;
