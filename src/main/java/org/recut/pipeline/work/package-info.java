/** The work of the stages up to the skeleton, tile by tile. */
package org.recut.pipeline.work;
