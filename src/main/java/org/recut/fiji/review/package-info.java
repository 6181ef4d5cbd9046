/** The Review window, in which a person corrects a run. It reads only what is in view. */
package org.recut.fiji.review;
