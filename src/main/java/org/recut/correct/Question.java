package org.recut.correct;

import org.recut.tree.Point;

/**
 * A review place with its alternative.
 *
 * @param position in micrometres of the whole image
 * @param cell the one that it concerns most, or {@link Change#NO_CELL}
 * @param reason a keyword of {@code review.csv}
 * @param text what is asked, in a few words; yes means the alternative
 * @param priority the micrometres of cable that the alternative is expected to put right
 */
public record Question(
    Point position,
    String cell,
    String reason,
    String text,
    double priority,
    Correction alternative) {}
