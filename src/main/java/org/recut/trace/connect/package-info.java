/** A path from every voxel to a soma, and each voxel's depth. */
package org.recut.trace.connect;
