/**
 * What makes one declaration of a parameter serve the command line, dialogs and macros, and the
 * interface through which a command reaches whichever of them started it.
 */
package org.recut.command.framework;
