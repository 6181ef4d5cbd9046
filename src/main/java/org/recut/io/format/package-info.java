/** What every image format shares: the choice of a channel, the result, and the limits. */
package org.recut.io.format;
