/** What formats share: the choice of a volume, what a reader gives back, and the limits. */
package org.recut.io.format;
