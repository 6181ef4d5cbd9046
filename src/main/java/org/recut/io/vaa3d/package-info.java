/** Vaa3D's raw and packed stacks. */
package org.recut.io.vaa3d;
