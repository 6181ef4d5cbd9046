package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.cluster.ops.Invocation;
import org.recut.grid.FloatGrid;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Location;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.Segmentation;
import org.recut.segment.Maxima;
import org.recut.trace.compact.SkeletonPart;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/**
 * Plans and pieces of each version, as they were written then, stay readable. Never regenerate
 * them.
 */
class StoredPlanTest {
  private static final Path STORED = Path.of("src/test/resources/org/recut/cluster");

  @TempDir Path folder;

  private static PlanFolder open(String name) {
    return PlanFolder.open(Location.of(STORED.resolve(name)), new Addresses(""));
  }

  @Test
  void aReconstructionAndItsPiece() throws IOException {
    PlanFolder run = open("trace-1");
    assertThat(((TracePlan) run.plan()).resolved()).isEqualTo(new Segmentation.Threshold(150));
    assertThat(run.plan().box(1)).isEqualTo(new Box(160, 0, 0, 320, 256, 40));
    assertThat(Status.of(run, Job.serial()).text()).contains("done: 1", "missing: 1 (0)");
    Path vdb = Files.write(folder.resolve("piece.vdb"), run.pieces().require(1).content());
    FloatGrid signal = Vdb.read(vdb, Job.serial()).voxels();
    assertThat(signal.values()).isNotEmpty();
    assertThat(run.plan().box(1).contains(signal.grid().bounds())).isTrue();
  }

  @Test
  void aTiledPlanAndItsPieceWithAPartOfTheSkeleton() {
    PlanFolder run = open("trace-3");
    TracePlan plan = (TracePlan) run.plan();
    assertThat(plan.tiles().count()).isEqualTo(2);
    assertThat(plan.tilesOf(1)).containsExactly(1);
    assertThat(Status.of(run, Job.serial()).text()).contains("done: 1", "missing: 1 (0)");
    TracedChunk chunk = TracedChunk.decode(run.pieces().require(1).content());
    assertThat(chunk.parts()).containsOnlyKeys(1);
    SkeletonPart part = SkeletonPart.decode(ByteBuffer.wrap(chunk.parts().get(1)));
    assertThat(part.somas()).isEqualTo(2);
    assertThat(part.marks()).hasSize(728);
    assertThat(part.edges()).hasSize(1444);
    assertThat(Arrays.stream(part.edges()).max()).hasValue(727);
  }

  @Test
  void aChainOfOperations() {
    VolumePlan plan = (VolumePlan) open("volume-1").plan();
    assertThat(plan.steps())
        .extracting(Invocation::name)
        .containsExactly("normalise", "infer", "save");
    assertThat(plan.outputs().get(0).pyramid().type()).isEqualTo(VoxelType.FLOAT32);
    assertThat(plan.box(1)).isEqualTo(new Box(256, 0, 0, 320, 256, 40));
  }

  @Test
  void aSurveyedPlanAndItsPieceWithPeaks() throws IOException {
    assertThat(((TracePlan) open("trace-1").plan()).survey()).isEmpty();
    PlanFolder run = open("trace-2");
    assertThat(((TracePlan) run.plan()).survey().orElseThrow().bin()).isEqualTo(new Size(3, 3, 1));
    assertThat(Status.of(run, Job.serial()).text()).contains("done: 1", "missing: 1 (0)");
    byte[] piece = run.pieces().require(1).content();
    int end = Integer.BYTES + ByteBuffer.wrap(piece).getInt();
    Maxima peaks = new Maxima(new Size(11, 3, 1), 0);
    assertThat(peaks.raise(Arrays.copyOfRange(piece, Integer.BYTES, end))).isTrue();
    assertThat(peaks.along(1)[7]).isGreaterThan(50);
    Path vdb =
        Files.write(folder.resolve("piece.vdb"), Arrays.copyOfRange(piece, end, piece.length));
    assertThat(Vdb.read(vdb, Job.serial()).grid().bounds().x0()).isGreaterThanOrEqualTo(40);
  }
}
