package org.recut.objects;

import java.util.List;
import org.recut.objects.mask.Labels;

/** The objects of one class. A structure's index is its label. */
public record Population(ClassRule rule, Labels labels, List<Structure> structures) {}
