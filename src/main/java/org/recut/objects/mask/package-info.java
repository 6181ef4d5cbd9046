/**
 * Binary and labelled volumes that are too full for an array a voxel: bits inside a block, and runs
 * along x for a whole volume, where a run of any length takes 8 bytes and its label 4 more.
 */
package org.recut.objects.mask;
