package org.recut.volume;

import java.util.ArrayList;
import java.util.List;

/** The voxels from (x0, y0, z0) up to, but not including, (x1, y1, z1). */
public record Box(int x0, int y0, int z0, int x1, int y1, int z1) {
  public int width() {
    return Math.max(0, x1 - x0);
  }

  public int height() {
    return Math.max(0, y1 - y0);
  }

  public int depth() {
    return Math.max(0, z1 - z0);
  }

  public Size size() {
    return new Size(width(), height(), depth());
  }

  public long voxels() {
    return size().voxels();
  }

  public boolean isEmpty() {
    return x1 <= x0 || y1 <= y0 || z1 <= z0;
  }

  public boolean contains(int x, int y, int z) {
    return x >= x0 && x < x1 && y >= y0 && y < y1 && z >= z0 && z < z1;
  }

  public boolean contains(Box other) {
    return other.x0 >= x0
        && other.y0 >= y0
        && other.z0 >= z0
        && other.x1 <= x1
        && other.y1 <= y1
        && other.z1 <= z1;
  }

  /** The voxels in both boxes, which may be none. */
  public Box intersect(Box other) {
    return new Box(
        Math.max(x0, other.x0),
        Math.max(y0, other.y0),
        Math.max(z0, other.z0),
        Math.min(x1, other.x1),
        Math.min(y1, other.y1),
        Math.min(z1, other.z1));
  }

  /** The smallest box that holds both, neither of which may be empty. */
  public Box union(Box other) {
    return new Box(
        Math.min(x0, other.x0),
        Math.min(y0, other.y0),
        Math.min(z0, other.z0),
        Math.max(x1, other.x1),
        Math.max(y1, other.y1),
        Math.max(z1, other.z1));
  }

  /** This box with a margin on both sides of each axis. */
  public Box grow(Size margin) {
    return new Box(
        x0 - margin.x(),
        y0 - margin.y(),
        z0 - margin.z(),
        x1 + margin.x(),
        y1 + margin.y(),
        z1 + margin.z());
  }

  /** This box's columns and rows in one plane. */
  public Box plane(int z) {
    return new Box(x0, y0, z, x1, y1, z + 1);
  }

  public Box shift(int dx, int dy, int dz) {
    return new Box(x0 + dx, y0 + dy, z0 + dz, x1 + dx, y1 + dy, z1 + dz);
  }

  /** The whole cell, of a lattice that is anchored at the origin, in which this box starts. */
  public Box chunkAround(Size chunk) {
    return chunk
        .box()
        .shift(
            x0 - Math.floorMod(x0, chunk.x()),
            y0 - Math.floorMod(y0, chunk.y()),
            z0 - Math.floorMod(z0, chunk.z()));
  }

  /** This box cut along a lattice that is anchored at the origin; x runs fastest, then y. */
  public List<Box> tiles(Size tile) {
    List<Box> tiles = new ArrayList<>();
    if (isEmpty()) {
      return tiles;
    }
    for (int z = z0; z < z1; z = next(z, tile.z(), z1)) {
      for (int y = y0; y < y1; y = next(y, tile.y(), y1)) {
        for (int x = x0; x < x1; x = next(x, tile.x(), x1)) {
          tiles.add(
              new Box(
                  x, y, z, next(x, tile.x(), x1), next(y, tile.y(), y1), next(z, tile.z(), z1)));
        }
      }
    }
    return tiles;
  }

  private static int next(int at, int step, int end) {
    return (int) Math.min(end, (Math.floorDiv(at, step) + 1L) * step);
  }
}
