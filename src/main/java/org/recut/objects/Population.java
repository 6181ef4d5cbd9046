package org.recut.objects;

import java.util.List;
import org.recut.objects.mask.LabelledRuns;

/** The objects of one class. A structure's index is its label. */
public record Population(ClassRule rule, LabelledRuns labels, List<Structure> structures) {}
