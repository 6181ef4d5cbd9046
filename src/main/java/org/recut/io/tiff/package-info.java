/** TIFF, BigTIFF, ImageJ hyperstacks, OME-TIFF and folders of planes. */
package org.recut.io.tiff;
