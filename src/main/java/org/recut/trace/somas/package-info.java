/** Cell bodies: found in the image's grey levels, judged, and chosen. */
package org.recut.trace.somas;
