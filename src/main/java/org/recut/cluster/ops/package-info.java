/** Operations on volumes that are computed chunk by chunk, and the plugin type for more. */
package org.recut.cluster.ops;
