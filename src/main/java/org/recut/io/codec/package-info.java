/** Compression and byte order, apart from the formats that use them. */
package org.recut.io.codec;
