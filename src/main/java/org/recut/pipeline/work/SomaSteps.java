package org.recut.pipeline.work;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.io.vdb.GridSource;
import org.recut.pipeline.folder.CandidateTable;
import org.recut.pipeline.folder.SomaTable;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.trace.separate.Separation;
import org.recut.trace.somas.MissedSomas;
import org.recut.trace.somas.Sighted;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaFinder;
import org.recut.trace.somas.SomaShape;
import org.recut.trace.somas.Somas;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Box;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * The steps that concern somas. The run folder counts from the corner of the whole image, and
 * tracing on the lattice; this converts between them.
 */
public record SomaSteps(Binning lattice, Settings settings, Job job) {
  /**
   * The bodies in an image, and then those in what the segmenter has marked as somas, if anything.
   */
  List<Sighted> sight(Volume image, Foreground foreground) {
    List<Sighted> all = new ArrayList<>(List.of(find(image, foreground)));
    settings
        .get(Settings.SEGMENTATION)
        .markedSomas(foreground, job)
        .ifPresent(marked -> all.add(find(asImage(foreground), marked)));
    return all;
  }

  /**
   * The candidates among some bodies, each kind of which is held against the peers of that kind.
   */
  List<SomaCandidate> candidates(List<Sighted> bodies, List<Sighted> peers) {
    List<SomaCandidate> found = new ArrayList<>();
    for (int kind = 0; kind < bodies.size(); kind++) {
      found.addAll(bodies.get(kind).candidatesAmong(peers.get(kind)));
    }
    return CandidateTable.moved(SomaFinder.distinct(found), lattice::toImage);
  }

  /** For a run folder that has no candidates, and whose image may be gone. */
  public List<SomaCandidate> candidates(Foreground foreground) {
    List<Sighted> bodies = sight(asImage(foreground), foreground);
    return candidates(bodies, bodies);
  }

  private static Volume asImage(Foreground foreground) {
    return Volume.of(new GridSource("foreground", foreground));
  }

  private Sighted find(Volume image, Foreground where) {
    // Whoever gives a voxel size of exactly 1 um all round does not know it either.
    ImageIdentity input = lattice.image();
    boolean calibrated = input.calibrated() && !input.voxelSizeUm().equals(VoxelSize.UNIT);
    return SomaFinder.sight(image, where, calibrated, job);
  }

  public boolean isSeeded() {
    return !settings.get(Settings.SEEDS).isEmpty();
  }

  /** Those in the traced region. */
  public List<Soma> seeds() {
    return SomaTable.inRegion(settings.get(Settings.SEEDS), lattice.image(), job.monitor());
  }

  /** The somas stage: some seeds, the probable candidates, or both. */
  public List<Soma> choose(List<Soma> seeds, Supplier<List<SomaCandidate>> candidates) {
    return SomaTable.rounded(
        isSeeded() && !settings.get(Settings.ADD_SEEDS)
            ? seeds
            : new Somas(candidates.get(), settings.get(Settings.MIN_SOMA_RADIUS_UM))
                .chosenAnd(seeds));
  }

  /**
   * Each was found beside foreground, so one with none near it is where a person has erased that.
   */
  public List<SomaCandidate> onSignal(List<SomaCandidate> candidates, Foreground foreground) {
    ImageIdentity image = lattice.image();
    VoxelSize um = lattice.voxelSize();
    IntList leaves = new IntList();
    List<SomaCandidate> kept = new ArrayList<>();
    for (SomaCandidate candidate : candidates) {
      SomaShape shape = candidate.shape();
      Point at = image.toVoxels(shape.centre());
      Box body =
          lattice
              .fromImage(new Voxel((int) at.x(), (int) at.y(), (int) at.z()))
              .around(
                  (int) (shape.longestUm() / um.x()),
                  (int) (shape.longestUm() / um.y()),
                  (int) (shape.halfDepthUm() / um.z()));
      foreground
          .grid()
          .leavesIn(body.grow(SparseGrid.LEAF).intersect(lattice.size().box()), leaves);
      if (leaves.size() > 0) {
        kept.add(candidate);
      }
    }
    return kept;
  }

  public List<Soma> local(List<Soma> somas) {
    return SomaTable.shifted(somas, lattice.originUm().times(-1));
  }

  Somas bodies(List<SomaCandidate> candidates) {
    return new Somas(
        CandidateTable.moved(candidates, at -> at.minus(lattice.originUm())),
        settings.get(Settings.MIN_SOMA_RADIUS_UM));
  }

  /** The review list with the places where a cell may be missing, worst first. */
  public List<ReviewPlace> review(
      Separation separation, List<SomaCandidate> candidates, List<Soma> somas) {
    List<ReviewPlace> places = new ArrayList<>(separation.review());
    places.addAll(
        MissedSomas.places(
            bodies(candidates),
            local(somas),
            separation.neurons(),
            lattice.voxelSize().finest(),
            job));
    places.sort(Comparator.comparingDouble(place -> -place.priority()));
    return places;
  }
}
