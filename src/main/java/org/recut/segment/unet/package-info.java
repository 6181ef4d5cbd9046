/**
 * Segmentation by a neural network that sees one patch at a time. {@link
 * org.recut.segment.unet.UNet} is the way in.
 */
package org.recut.segment.unet;
