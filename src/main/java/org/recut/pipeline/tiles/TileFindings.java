package org.recut.pipeline.tiles;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.recut.grid.Voxel;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.somas.Sighted;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaShape;

/**
 * What the segment stage has found in a tile and its halo, beside the foreground.
 *
 * @param seenVoxels the foreground's, on the lattice
 * @param ownVoxels those in the core, in voxels of the image
 * @param ownLeaves those in the core
 * @param candidates in micrometres of the whole image
 * @param bridges on the lattice
 * @param sighted what the candidates were judged from: in the image, and in what the segmenter
 *     marks
 */
public record TileFindings(
    int seenVoxels,
    long ownVoxels,
    int ownLeaves,
    List<SomaCandidate> candidates,
    List<Bridge> bridges,
    List<Sighted> sighted) {
  private static final int VERSION = 1;

  /** Big-endian and sealed: a version, then the components in order, each list after its length. */
  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(VERSION);
      out.writeInt(seenVoxels);
      out.writeLong(ownVoxels);
      out.writeInt(ownLeaves);
      out.writeInt(candidates.size());
      for (SomaCandidate candidate : candidates) {
        write(candidate, out);
      }
      out.writeInt(bridges.size());
      for (Bridge bridge : bridges) {
        write(bridge, out);
      }
      out.writeInt(sighted.size());
      for (Sighted bodies : sighted) {
        bodies.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Sealed.seal(bytes.toByteArray());
  }

  private static void write(SomaCandidate candidate, DataOutputStream out) throws IOException {
    candidate.shape().write(out);
    out.writeDouble(candidate.probability());
  }

  private static void write(Bridge bridge, DataOutputStream out) throws IOException {
    write(bridge.from(), out);
    write(bridge.to(), out);
    out.writeFloat(bridge.support());
    out.writeFloat(bridge.probability());
    out.writeInt(bridge.via().size());
    for (Voxel bend : bridge.via()) {
      write(bend, out);
    }
  }

  private static void write(Voxel at, DataOutputStream out) throws IOException {
    out.writeInt(at.x());
    out.writeInt(at.y());
    out.writeInt(at.z());
  }

  /** Empty if the bytes are damaged, or of another version. */
  static Optional<TileFindings> decode(byte[] sealed) {
    return Sealed.open(sealed)
        .filter(in -> in.remaining() > Integer.BYTES && in.getInt() == VERSION)
        .map(
            in ->
                new TileFindings(
                    in.getInt(),
                    in.getLong(),
                    in.getInt(),
                    list(in, TileFindings::candidate),
                    list(in, TileFindings::bridge),
                    list(in, Sighted::read)));
  }

  private static <T> List<T> list(ByteBuffer in, Function<ByteBuffer, T> element) {
    List<T> all = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      all.add(element.apply(in));
    }
    return all;
  }

  private static SomaCandidate candidate(ByteBuffer in) {
    return new SomaCandidate(SomaShape.read(in), in.getDouble());
  }

  private static Bridge bridge(ByteBuffer in) {
    return new Bridge(
        voxel(in), voxel(in), in.getFloat(), in.getFloat(), list(in, TileFindings::voxel));
  }

  private static Voxel voxel(ByteBuffer in) {
    return new Voxel(in.getInt(), in.getInt(), in.getInt());
  }
}
