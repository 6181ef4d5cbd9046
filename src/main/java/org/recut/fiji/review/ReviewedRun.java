package org.recut.fiji.review;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/**
 * A run as the Review window gets it.
 *
 * @param image the traced channel of the whole image, or else the foreground. The window closes it.
 * @param isDark whether neurons are dark in it
 * @param saved is called, off the event thread, whenever corrected trees have been written
 * @param drawInSnt opens the cell of a name at a position in micrometres, and returns at once. It
 *     throws a BadInputException if there is no SNT.
 */
public record ReviewedRun(
    Path folder,
    Volume image,
    boolean isDark,
    Runnable saved,
    BiConsumer<String, Point> drawInSnt) {}
