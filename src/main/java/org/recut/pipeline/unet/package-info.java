/** The U-Net's files: predictions out, and examples to train on. */
package org.recut.pipeline.unet;
