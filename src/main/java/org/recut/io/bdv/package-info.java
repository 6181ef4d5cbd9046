/** BigDataViewer's XML, over HDF5 or N5. */
package org.recut.io.bdv;
