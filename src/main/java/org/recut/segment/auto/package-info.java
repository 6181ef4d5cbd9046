/** The default segmenter, which needs no setting. */
package org.recut.segment.auto;
