/** HDF5 datasets, and the Imaris files that are made of them. */
package org.recut.io.hdf5;
