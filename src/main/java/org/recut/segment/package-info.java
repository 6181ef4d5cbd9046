/** Image blocks to foreground: the one dense pass. */
package org.recut.segment;
