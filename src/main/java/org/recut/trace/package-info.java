/** Foreground to trees: somas, connect, radii, compact, prune and separate. */
package org.recut.trace;
