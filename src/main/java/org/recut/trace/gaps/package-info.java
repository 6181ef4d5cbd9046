/** Bridges across the gaps in a neurite. */
package org.recut.trace.gaps;
