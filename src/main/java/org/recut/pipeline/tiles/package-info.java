/** What lets a run work tile by tile: where each tile's data is kept, and who works on it. */
package org.recut.pipeline.tiles;
