/** Centrelines as a graph: what compact makes, and prune and separate work on. */
package org.recut.trace.skeleton;
