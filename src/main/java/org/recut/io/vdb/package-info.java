/** OpenVDB files, the form in which a sparse grid is stored and exchanged. */
package org.recut.io.vdb;
