/** The commands of the Analyze menu. */
package org.recut.command.analyze;
