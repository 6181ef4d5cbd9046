/** The commands for a cluster, which have no menu entry. */
package org.recut.command.cluster;
