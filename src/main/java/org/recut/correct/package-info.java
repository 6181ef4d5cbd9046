/** A person's corrections to finished trees, and the ones that are worth proposing. */
package org.recut.correct;
