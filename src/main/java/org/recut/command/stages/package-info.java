/** The commands of the Stages menu. */
package org.recut.command.stages;
