/**
 * Recut inside ImageJ and Fiji: one bridge from menus, macros and dialogs to every command, the
 * host that shows their results, and the commands that hand a run to Fiji's viewers.
 */
package org.recut.fiji;
