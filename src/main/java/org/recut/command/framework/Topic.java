package org.recut.command.framework;

/** The part of a dialog that a parameter stands in, in their order. */
public enum Topic {
  /** What is read and written, under no heading. */
  GENERAL(""),
  IMAGE("Voxels"),
  SIGNAL("Neurites"),
  SOMAS("Somas"),
  TREES("Trees"),
  OTHER("Other");

  private final String heading;

  Topic(String heading) {
    this.heading = heading;
  }

  public String heading() {
    return heading;
  }
}
