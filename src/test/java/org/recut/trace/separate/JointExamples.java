package org.recut.trace.separate;

import java.nio.file.Path;
import java.util.Arrays;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.learn.ExampleFile;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Skeleton;

/** Writes the examples of the judges {@code joint} and {@code stem}. */
public final class JointExamples {
  /** Which fibres stay apart matters less than what a cell takes. */
  private static final double FIBRE_WEIGHT = 0.25;

  /**
   * The weight of every third skeleton once more, as another program would give it, with no
   * brightness.
   */
  private static final double BARE_WEIGHT = 0.25;

  private JointExamples() {}

  /** The arguments are those of {@link Lessons}. */
  public static void main(String[] args) {
    Lessons.forEach(args, (name, known) -> write(Path.of(args[0]), name, known));
  }

  static void write(Path out, String name, KnownSkeleton known) {
    try (ExampleFile joints = new ExampleFile(out, "joint", name, Meeting.JOINT_MEASURES);
        ExampleFile stems = new ExampleFile(out, "stem", name, Meeting.STEM_MEASURES)) {
      write(known.skeleton(), known, Lessons.weight(name), joints, stems);
      if (Math.floorMod(name.hashCode(), 3) == 0) {
        write(bare(known.skeleton()), known, Lessons.weight(name) * BARE_WEIGHT, joints, stems);
      }
    }
  }

  private static Skeleton bare(Skeleton traced) {
    float[] nodes = traced.nodes().toArray();
    for (int at = Skeleton.STRIDE - 1; at < nodes.length; at += Skeleton.STRIDE) {
      nodes[at] = 1;
    }
    int[] marks =
        Arrays.stream(traced.marks().toArray()).map(mark -> mark & Skeleton.TYPE).toArray();
    return new Skeleton(
        traced.somas(),
        FloatColumn.of(nodes),
        IntColumn.of(marks),
        traced.edges(),
        traced.origin(),
        traced.grainUm(),
        false);
  }

  private static void write(
      Skeleton skeleton,
      KnownSkeleton known,
      double weight,
      ExampleFile joints,
      ExampleFile stems) {
    Junctions junctions = KnownSkeleton.junctions(skeleton);
    TrueJoints truth = new TrueJoints(junctions, known.trees(), known.voxel());
    int[] partners = Joints.partners(junctions, Job.serial());
    for (int junction = 0; junction < junctions.count(); junction++) {
      Ends ends = junctions.ends(junction);
      Meeting meeting = new Meeting(junctions, partners, junction);
      for (int to = 0; to < ends.size(); to++) {
        double run = new Course(junctions, partners, ends.get(to)).run().grains();
        double stake = weight * Math.sqrt(Math.min(run, 400) / 100);
        if (junctions.isSoma(junction) && truth.isStem(ends.get(to)) != TrueJoints.UNKNOWN) {
          stems.add(truth.isStem(ends.get(to)), stake, meeting.stem(to));
        }
        for (int from = 0; from < ends.size() && junctions.isJoint(junction); from++) {
          int arriving = ends.get(from);
          double goesOn =
              from != to && truth.arrives(arriving)
                  ? truth.goesOn(arriving, ends.get(to))
                  : TrueJoints.UNKNOWN;
          if (goesOn != TrueJoints.UNKNOWN) {
            double share = truth.isOnFibre(arriving) ? FIBRE_WEIGHT : 1;
            joints.add(goesOn, stake * share, meeting.joint(from, to));
          }
        }
      }
    }
  }
}
