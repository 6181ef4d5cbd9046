/** From a node for every voxel to centrelines. */
package org.recut.trace.compact;
