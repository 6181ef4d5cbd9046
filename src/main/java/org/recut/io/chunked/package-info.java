/** Chunked arrays and resolution pyramids, apart from the formats that describe them. */
package org.recut.io.chunked;
