/** Neurons as trees in flat arrays. */
package org.recut.tree;
