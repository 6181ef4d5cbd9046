/**
 * N-dimensional neighbourhood thresholding (Shahbazi et al. 2018): a voxel is compared with the
 * mean of a box around it. All sums are of integers, so no result depends on where a block starts.
 */
package org.recut.segment.ndnt;
