package org.recut.trace.somas;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.recut.learn.Judge;
import org.recut.volume.VoxelSize;

/**
 * The bodies that were looked at in a part of an image, before they are held against their {@link
 * Peers}. Peers may lie in other tiles, so a run's last word on a body is said when all are known.
 */
public final class Sighted {
  /** What is left of the probability of a body that is a part of one as sure as this. */
  private static final double PART = 0.3;

  private static final double SURE = 0.7;

  private final List<Body> bodies;
  private final Peers peers;

  /**
   * A body with all that can be measured of it alone.
   *
   * @param radius of the outline that its contrast was measured on
   */
  record Body(SomaShape shape, float contrast, float radius, float[] alone) {
    static Body of(Inspection.Inspected it) {
      Appearance look = it.appearance();
      return new Body(it.shape(), look.contrast(), look.outline().radius, it.measurements());
    }

    float[] measurements(Peers peers) {
      Evidence evidence = new Evidence();
      evidence.addAll(alone);
      evidence.addAll(peers.measure(shape.centre(), contrast, radius));
      return evidence.toArray();
    }
  }

  Sighted(List<Body> bodies, Peers peers) {
    this.bodies = bodies;
    this.peers = peers;
  }

  /** No bodies, and no peers yet. */
  public static Sighted none(VoxelSize voxel) {
    return new Sighted(List.of(), new Peers(List.of(), voxel));
  }

  /** Takes in the peers of another part of the image. The order makes no difference. */
  public synchronized void addPeersOf(Sighted other) {
    peers.addAll(other.peers);
  }

  /** The candidates among its own peers: the most probable first, and no two that overlap. */
  public List<SomaCandidate> candidates() {
    return candidatesAmong(this);
  }

  /** The same among the peers of another. */
  public List<SomaCandidate> candidatesAmong(Sighted all) {
    if (bodies.isEmpty()) {
      return List.of();
    }
    Judge.Scorer scorer = Judge.named(SomaFinder.JUDGE, SomaFinder.MEASUREMENTS).scorer();
    List<SomaCandidate> judged =
        bodies.stream()
            .map(
                body ->
                    new SomaCandidate(body.shape, scorer.probability(body.measurements(all.peers))))
            .toList();
    return SomaFinder.distinct(withPartsDoubted(judged)).stream()
        .map(it -> new SomaCandidate(it.shape(), SomaShape.rounded(it.probability())))
        .toList();
  }

  /** The second judge sees each body alone, and so takes many a part of a soma for a cell. */
  private static List<SomaCandidate> withPartsDoubted(List<SomaCandidate> candidates) {
    Nearby<SomaShape> somas = new Nearby<>(2.5 * SomaCandidate.widestUm(candidates));
    candidates.stream()
        .filter(candidate -> candidate.probability() >= SURE)
        .forEach(soma -> somas.add(soma.shape().centre(), soma.shape()));
    List<SomaCandidate> judged = new ArrayList<>();
    for (SomaCandidate it : candidates) {
      boolean part = somas.around(it.shape().centre()).stream().anyMatch(it.shape()::isPartOf);
      judged.add(part ? new SomaCandidate(it.shape(), PART * it.probability()) : it);
    }
    return judged;
  }

  /** Writes the bodies and the peers, each list after its length. */
  public void write(DataOutputStream out) throws IOException {
    out.writeInt(bodies.size());
    for (Body body : bodies) {
      body.shape.write(out);
      out.writeFloat(body.contrast);
      out.writeFloat(body.radius);
      out.writeInt(body.alone.length);
      for (float measurement : body.alone) {
        out.writeFloat(measurement);
      }
    }
    peers.write(out);
  }

  /** Undoes {@link #write}, for bytes that are known to be whole. */
  public static Sighted read(ByteBuffer in) {
    List<Body> bodies = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      Body body =
          new Body(SomaShape.read(in), in.getFloat(), in.getFloat(), new float[in.getInt()]);
      in.asFloatBuffer().get(body.alone);
      in.position(in.position() + Float.BYTES * body.alone.length);
      bodies.add(body);
    }
    return new Sighted(bodies, Peers.read(in));
  }
}
