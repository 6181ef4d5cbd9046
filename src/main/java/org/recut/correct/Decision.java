package org.recut.correct;

/**
 * A correction that a person has made, or was offered and has declined.
 *
 * @param cell the name of the cell that it adds, removes, cuts or extends; may be {@link
 *     Change#NO_CELL}
 */
public record Decision(Correction correction, boolean accepted, String cell) {}
