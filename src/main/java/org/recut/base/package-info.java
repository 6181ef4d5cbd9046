/** What every layer shares: threads, progress, cancelling and the bad-input error. */
package org.recut.base;
