package org.recut.trace.somas;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.recut.grid.Voxel;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/**
 * Compares a body with the others in its part of the image. A swelling that would pass for a soma
 * alone is none beside a body three times as wide, nor is a fleck far dimmer than the neurites.
 */
final class Peers {
  static final int MEASUREMENTS = 4;

  /** Bodies are peers if they lie in the same or in adjacent cells of so many pixels. */
  private static final int CELL_PIXELS = 256;

  /** A peer counts as large if it is at least as bright as each of these shares of the body. */
  private static final float[] SHARES = {0.25f, 0.7f};

  /** A peer has a clear edge nearly all round. */
  private static final float ENCLOSED = 0.3f;

  /** Contrasts are told apart in steps of a factor of two to the power of a half. */
  private static final int LEVELS_PER_DOUBLING = 2;

  private final double cellUm;

  /** By cell, and by level of contrast: the widest enclosed body. */
  private final Map<Voxel, Map<Integer, Float>> widest = new HashMap<>();

  private final Map<Voxel, Float> brightest = new LinkedHashMap<>();

  private Peers(double cellUm) {
    this.cellUm = cellUm;
  }

  Peers(List<Sighting> proposals, VoxelSize voxel) {
    this(CELL_PIXELS * Section.pixelUm(voxel));
    for (Sighting proposal : proposals) {
      Appearance body = proposal.appearance();
      Voxel cell = cell(proposal.centre());
      brightest.merge(cell, body.contrast(), Math::max);
      if (body.enclosure() >= ENCLOSED) {
        note(cell, level(body.contrast()), body.outline().radius);
      }
    }
  }

  private void note(Voxel cell, int level, float radius) {
    widest.computeIfAbsent(cell, key -> new TreeMap<>()).merge(level, radius, Math::max);
  }

  void addAll(Peers other) {
    other.brightest.forEach((cell, contrast) -> brightest.merge(cell, contrast, Math::max));
    other.widest.forEach(
        (cell, levels) -> levels.forEach((level, radius) -> note(cell, level, radius)));
  }

  void write(DataOutputStream out) throws IOException {
    out.writeDouble(cellUm);
    out.writeInt(brightest.size());
    for (Map.Entry<Voxel, Float> cell : brightest.entrySet()) {
      out.writeInt(cell.getKey().x());
      out.writeInt(cell.getKey().y());
      out.writeInt(cell.getKey().z());
      out.writeFloat(cell.getValue());
      Map<Integer, Float> levels = widest.getOrDefault(cell.getKey(), Map.of());
      out.writeInt(levels.size());
      for (Map.Entry<Integer, Float> level : levels.entrySet()) {
        out.writeInt(level.getKey());
        out.writeFloat(level.getValue());
      }
    }
  }

  static Peers read(ByteBuffer in) {
    Peers peers = new Peers(in.getDouble());
    for (int cells = in.getInt(); cells > 0; cells--) {
      Voxel cell = new Voxel(in.getInt(), in.getInt(), in.getInt());
      peers.brightest.put(cell, in.getFloat());
      for (int levels = in.getInt(); levels > 0; levels--) {
        peers.note(cell, in.getInt(), in.getFloat());
      }
    }
    return peers;
  }

  private static int level(float contrast) {
    return (int) Math.floor(LEVELS_PER_DOUBLING * StrictMath.log(contrast) / StrictMath.log(2));
  }

  private Voxel cell(Point at) {
    return new Voxel((int) (at.x() / cellUm), (int) (at.y() / cellUm), (int) (at.z() / cellUm));
  }

  float[] measure(Point centre, float ownContrast, float ownRadius) {
    Voxel own = cell(centre);
    float contrast = ownContrast;
    float[] radii = new float[SHARES.length];
    for (int i = 0; i < 27; i++) {
      Voxel cell = own.plus(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1);
      contrast = Math.max(contrast, brightest.getOrDefault(cell, 0f));
      for (int share = 0; share < SHARES.length; share++) {
        int least = level(SHARES[share] * ownContrast);
        for (Map.Entry<Integer, Float> peer : widest.getOrDefault(cell, Map.of()).entrySet()) {
          radii[share] = Math.max(radii[share], peer.getKey() >= least ? peer.getValue() : 0);
        }
      }
    }
    Evidence evidence = new Evidence();
    evidence.addLog(contrast / ownContrast, 1, 30);
    evidence.addLog(contrast / ownContrast, 1, 3);
    for (float radius : radii) {
      evidence.addLog(radius / ownRadius, 1, 5);
    }
    return evidence.toArray();
  }
}
