/** The places where tracing is most likely to have gone wrong. */
package org.recut.trace.review;
