/** Seeded synthetic images of neurons whose trees are known, for tests, benchmarks and training. */
package org.recut.phantom;
