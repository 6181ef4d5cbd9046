/** The commands at the top of the Recut menu. */
package org.recut.command;
