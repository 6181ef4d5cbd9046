/** The interface for scripts and programs: start at {@link org.recut.Recut}. */
package org.recut;
