/** The sparse leaf grid, its packed attributes, and the parallel wavefront. */
package org.recut.grid;
