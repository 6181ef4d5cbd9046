/** A calibrated, lazily loaded, block-cached image, and the geometry of its blocks. */
package org.recut.volume;
