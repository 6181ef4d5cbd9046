/** Foreground to trees. Each stage has a package of its own, in the order of docs/methods.md. */
package org.recut.trace;
