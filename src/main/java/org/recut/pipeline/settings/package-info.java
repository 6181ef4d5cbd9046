/** What a run is made from: which voxels, and every setting of every stage. */
package org.recut.pipeline.settings;
