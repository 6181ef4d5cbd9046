/** Between ImageJ's images, ROIs and overlays and Recut's volumes, seeds and trees. */
package org.recut.fiji.image;
