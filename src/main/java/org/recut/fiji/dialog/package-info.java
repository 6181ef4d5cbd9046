/** The dialog of any command, built from its parameters. */
package org.recut.fiji.dialog;
