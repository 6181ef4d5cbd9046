/** Soma positions from spreadsheets and from other programs. */
package org.recut.io.seeds;
