/** The SciJava commands. They are thin: each turns its parameters into settings and calls on. */
package org.recut.command;
