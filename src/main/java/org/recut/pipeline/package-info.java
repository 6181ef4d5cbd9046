/** The stages in order, the ways to start them, and their result. */
package org.recut.pipeline;
