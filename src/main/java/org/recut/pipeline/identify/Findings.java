package org.recut.pipeline.identify;

import java.util.List;
import java.util.Optional;
import org.recut.objects.Region;
import org.recut.objects.Segment;
import org.recut.objects.Structure;

/**
 * All that was measured in a region of an image, in the coordinates of the whole image.
 *
 * @param image its name
 */
record Findings(String image, Region region, double threshold, List<Group> classes) {
  /** One class. An object's label in the class's volume is its index plus 1. */
  record Group(String name, List<Structure> structures, Optional<List<Segment>> centrelines) {}
}
