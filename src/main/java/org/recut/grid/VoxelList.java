package org.recut.grid;

import java.util.Arrays;

/** Distinct positions in the order of their arrival: the queue and the memory of a local flood. */
public final class VoxelList {
  private int[] positions = new int[3 * 32];

  /** Open addressing: a place in the list plus one, or 0. */
  private int[] table = new int[128];

  private int size;

  public int size() {
    return size;
  }

  public int x(int i) {
    return positions[3 * i];
  }

  public int y(int i) {
    return positions[3 * i + 1];
  }

  public int z(int i) {
    return positions[3 * i + 2];
  }

  public Voxel get(int i) {
    return new Voxel(x(i), y(i), z(i));
  }

  public boolean contains(int x, int y, int z) {
    return table[slot(x, y, z)] != 0;
  }

  /** Appends a position, and says whether it is new. */
  public boolean add(int x, int y, int z) {
    int slot = slot(x, y, z);
    if (table[slot] != 0) {
      return false;
    }
    positions[3 * size] = x;
    positions[3 * size + 1] = y;
    positions[3 * size + 2] = z;
    table[slot] = ++size;
    if (3 * size == positions.length) {
      positions = Arrays.copyOf(positions, 2 * positions.length);
      table = new int[2 * table.length];
      for (int i = 0; i < size; i++) {
        table[slot(x(i), y(i), z(i))] = i + 1;
      }
    }
    return true;
  }

  public boolean add(Voxel position) {
    return add(position.x(), position.y(), position.z());
  }

  /** Says which positions a flood may enter. */
  @FunctionalInterface
  public interface Admission {
    /** Whether to enter a position from the one at place {@code from} in the list. */
    boolean admits(int from, int x, int y, int z);
  }

  /** Grows the list breadth first through the voxels' faces, until nothing more is admitted. */
  public VoxelList flood(Admission admission) {
    for (int i = 0; i < size; i++) {
      int x = x(i);
      int y = y(i);
      int z = z(i);
      for (int face = 0; face < 6; face++) {
        int step = 2 * (face & 1) - 1;
        int h = face < 2 ? x + step : x;
        int j = face >> 1 == 1 ? y + step : y;
        int k = face >= 4 ? z + step : z;
        if (!contains(h, j, k) && admission.admits(i, h, j, k)) {
          add(h, j, k);
        }
      }
    }
    return this;
  }

  /** A list of one position. */
  public static VoxelList of(Voxel position) {
    VoxelList list = new VoxelList();
    list.add(position);
    return list;
  }

  private int slot(int x, int y, int z) {
    int hash = x * 0x9E3779B1 + y * 0x85EBCA77 + z * 0xC2B2AE3D;
    int slot = (hash ^ hash >>> 15) & table.length - 1;
    for (int i = table[slot] - 1; i >= 0 && (x(i) != x || y(i) != y || z(i) != z); ) {
      slot = slot + 1 & table.length - 1;
      i = table[slot] - 1;
    }
    return slot;
  }
}
