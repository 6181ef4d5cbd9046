/** Reads a tree file by its content, and writes one by its name. */
package org.recut.io.trees;
