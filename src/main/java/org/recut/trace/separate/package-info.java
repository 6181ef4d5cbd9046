/** From a graph in which cells touch to one tree for each. */
package org.recut.trace.separate;
