/** The {@code .traces} files of SNT. */
package org.recut.io.traces;
