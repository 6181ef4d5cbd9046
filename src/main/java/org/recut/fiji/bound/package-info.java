/**
 * Fiji's libraries that Maven Central lacks, bound at run time. {@link
 * org.recut.fiji.bound.Signature} is the whole of what is called, and nothing else reflects on
 * them.
 */
package org.recut.fiji.bound;
