/** Cell bodies: where they are, and which voxels they take up. */
package org.recut.trace.somas;
