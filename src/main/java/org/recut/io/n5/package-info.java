/** N5 containers. */
package org.recut.io.n5;
