/** Zarr 2 and 3, with OME-Zarr metadata. */
package org.recut.io.zarr;
