package org.recut.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.recut.base.Job;
import org.recut.io.aws.Addresses;
import org.recut.io.format.Selection;
import org.recut.io.image.ImageWriters;
import org.recut.io.image.Images;
import org.recut.io.image.OutputFormat;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.store.Scratch;
import org.recut.volume.Volume;

/**
 * Operations on one machine: the plan, tasks and finish of a cluster, in a folder that nobody sees.
 * A volume on a file system takes its name only when it is whole, and so may be a TIFF as well.
 */
public record LocalRun(Addresses addresses, boolean overwrite, Job job) {
  /** Runs a plan from start to end, and returns the addresses of its volumes. */
  public List<String> run(VolumePlan plan) {
    for (Output output : plan.outputs()) {
      Output.requireReplaceable(addresses.locate(output.address()), overwrite);
    }
    List<Output> drafts = plan.outputs().stream().map(LocalRun::draft).toList();
    VolumePlan drafted =
        new VolumePlan(
            plan.formatVersion(),
            plan.recutVersion(),
            plan.input(),
            plan.s3Endpoint(),
            plan.network(),
            plan.steps(),
            drafts);
    try {
      Scratch.in(scratch -> work(drafted, scratch));
      for (int i = 0; i < drafts.size(); i++) {
        if (!Addresses.isS3(drafts.get(i).address())) {
          publish(Path.of(drafts.get(i).address()), Path.of(plan.outputs().get(i).address()));
        }
      }
    } finally {
      drafts.stream()
          .filter(draft -> !Addresses.isS3(draft.address()))
          .forEach(draft -> AtomicFiles.deleteTree(Path.of(draft.address())));
    }
    return plan.outputs().stream().map(Output::address).toList();
  }

  /** Beside its target, since a temporary folder is seldom large enough. */
  private static Output draft(Output output) {
    if (Addresses.isS3(output.address())) {
      return output;
    }
    Path target = Path.of(output.address());
    String ending = OutputFormat.of(target) == OutputFormat.TIFF ? ".n5" : "";
    String name = ".recut-" + UUID.randomUUID() + "-" + target.getFileName() + ending;
    return new Output(target.resolveSibling(name).toString(), output.pyramid(), output.chunkSize());
  }

  private String work(VolumePlan plan, Path scratch) {
    PlanFolder folder = PlanFolder.create(Location.of(scratch), addresses, plan, overwrite, job);
    try (Worker worker = new Worker(folder, job)) {
      job.monitor().begin("process", plan.taskCount());
      for (int task = 0; task < plan.taskCount(); task++) {
        worker.perform(task);
        job.monitor().advance(1);
      }
      return worker.finish(overwrite);
    }
  }

  private void publish(Path draft, Path target) {
    if (OutputFormat.of(target) == OutputFormat.TIFF) {
      try (Volume volume = Volume.of(Images.open(draft, Selection.DEFAULT))) {
        ImageWriters.write(target, volume, job);
      }
    } else {
      AtomicFiles.create(target, temporary -> Files.move(draft, temporary));
    }
  }
}
