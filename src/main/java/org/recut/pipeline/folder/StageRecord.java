package org.recut.pipeline.folder;

import java.util.List;
import java.util.Map;
import org.recut.pipeline.settings.Stage;

/**
 * What {@code run.json} says of a stage that is done.
 *
 * @param peakHeapBytes the most of Java's heap that was in use, garbage included
 * @param counts what it found and inferred
 * @param read the checksums of the editable files that it worked from
 */
public record StageRecord(
    Stage stage,
    double seconds,
    long peakHeapBytes,
    Map<String, Number> counts,
    List<String> warnings,
    Map<String, String> read) {}
