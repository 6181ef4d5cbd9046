/** Removes the branches that are no part of a neuron. */
package org.recut.trace.prune;
