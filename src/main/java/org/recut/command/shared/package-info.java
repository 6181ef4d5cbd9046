/** The parameters and words that commands of several menus have in common. */
package org.recut.command.shared;
