package org.recut.pipeline;

import org.scijava.plugin.SciJavaPlugin;

/**
 * Gives a {@link Segmentation} its name. To add a segmenter, annotate a public class with {@code
 * Plugin(type = SegmenterPlugin.class, name = "word")} and put its jar on the class path.
 */
public interface SegmenterPlugin extends SciJavaPlugin {
  /**
   * The record whose components are the segmenter's options. One that may be left out has an {@link
   * org.recut.base.IfAbsent}.
   */
  Class<? extends Segmentation> settings();
}
