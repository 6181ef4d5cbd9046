/** Foreground above one grey level, which is given or found from a percentage. */
package org.recut.segment.threshold;
