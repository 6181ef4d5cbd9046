/** Opens an image by its content, and writes one by its name. */
package org.recut.io.image;
