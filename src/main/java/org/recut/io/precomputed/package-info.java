/** Neuroglancer's precomputed volumes. */
package org.recut.io.precomputed;
