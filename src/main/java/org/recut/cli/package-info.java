/** The command line, derived from the commands' declarations. It starts no SciJava context. */
package org.recut.cli;
