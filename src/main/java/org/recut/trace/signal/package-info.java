/** The foreground made ready for tracing, and the coordinates that the stages share. */
package org.recut.trace.signal;
