/** Where bytes are kept, apart from what they mean. */
package org.recut.io.store;
