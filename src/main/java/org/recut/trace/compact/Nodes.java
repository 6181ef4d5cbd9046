package org.recut.trace.compact;

import static org.recut.trace.compact.VoxelTrees.NONE;

import org.recut.base.IntList;
import org.recut.grid.Voxel;

/** The voxels of one tree that are kept as its nodes. A parent comes before its children. */
final class Nodes {
  private static final int STRIDE = 5;

  /** For each node in turn: its voxel, its parent, and x, y and z. */
  private final IntList rows = new IntList();

  /** Adds a node, and returns its number. The root's parent is NONE, and so is a soma's voxel. */
  int add(int voxel, Voxel at, int parent) {
    rows.add(voxel);
    rows.add(parent);
    rows.add(at.x());
    rows.add(at.y());
    rows.add(at.z());
    return size() - 1;
  }

  int size() {
    return rows.size() / STRIDE;
  }

  int voxel(int node) {
    return rows.get(STRIDE * node);
  }

  boolean isSoma(int node) {
    return voxel(node) == NONE;
  }

  int parent(int node) {
    return rows.get(STRIDE * node + 1);
  }

  int x(int node) {
    return rows.get(STRIDE * node + 2);
  }

  int y(int node) {
    return rows.get(STRIDE * node + 3);
  }

  int z(int node) {
    return rows.get(STRIDE * node + 4);
  }

  Voxel position(int node) {
    return new Voxel(x(node), y(node), z(node));
  }
}
