/** Opens an image for a run. */
package org.recut.pipeline.input;
