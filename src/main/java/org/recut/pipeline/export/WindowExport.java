package org.recut.pipeline.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvTable;
import org.recut.io.tiff.TiffWriter;
import org.recut.pipeline.Run;
import org.recut.pipeline.StoredGrid;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.plot.Digits;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * Fills {@code windows/} with a cropped image and a tree for each neuron.
 *
 * @param fromGrid whether the traced channel is rebuilt from the sparse grid instead of being read
 * @param image where the image is, if it has moved since the run
 * @param channels others to crop as well
 */
public record WindowExport(
    double marginUm, boolean fromGrid, Optional<Path> image, List<Integer> channels) {
  public static final double DEFAULT_MARGIN_UM = 10;

  private static final String TABLE = "windows.csv";
  private static final List<String> COLUMNS =
      List.of("neuron", "x", "y", "z", "width", "height", "depth", "x_um", "y_um", "z_um");
  private static final Pattern ENDING = Pattern.compile("(-channel-\\d+)?\\.tif$|\\.swc$");

  /** With so many windows for each thread, they are shared out whole, and not by their strips. */
  private static final int WINDOWS_PER_THREAD = 4;

  /** Writes the windows of all neurons of a run, and returns how many there are. */
  public int write(Path folder, InputImage.Opener opener, boolean overwrite, Job job) {
    return write(folder, List.of(), false, opener, overwrite, job);
  }

  /**
   * Writes the windows of some neurons, and returns how many. Those of others stay.
   *
   * @param only the names; none for all
   * @param automatic whether the trees are those without corrections
   */
  public int write(
      Path folder,
      List<String> only,
      boolean automatic,
      InputImage.Opener opener,
      boolean overwrite,
      Job job) {
    try (RunFolder locked = RunFolder.open(folder, overwrite, job.monitor())) {
      Run run = automatic ? Run.open(folder).automatic() : Run.open(folder);
      List<String> neurons = chosen(run, only);
      Set<String> stems = new HashSet<>(neurons);
      stems.add(TABLE);
      String below = RunFiles.WINDOWS + "/";
      Predicate<String> replaced =
          name ->
              name.startsWith(below)
                  && (only.isEmpty()
                      || stems.contains(
                          ENDING.matcher(name.substring(below.length())).replaceFirst("")));
      Map<String, Box> table = only.isEmpty() ? new TreeMap<>() : earlier(run);
      locked.guard(replaced);
      List<Channel> volumes = new ArrayList<>();
      try {
        volumes.add(traced(run, opener, job));
        for (int channel : channels) {
          volumes.add(
              Channel.of(
                  run.image(opener, imagePath(run).orElseThrow(() -> gone(run)), channel)
                      .volume()));
        }
        locked.publish(
            replaced,
            into -> {
              table.putAll(write(into.resolve(RunFiles.WINDOWS), run, neurons, volumes, job));
              offsets(table, run.manifest().input()).write(into.resolve(below + TABLE));
            });
      } finally {
        volumes.forEach(it -> it.whole().close());
      }
      return neurons.size();
    }
  }

  private static List<String> chosen(Run run, List<String> only) {
    Set<String> known = new LinkedHashSet<>(run.names());
    for (String name : only) {
      if (!known.contains(name)) {
        throw new BadInputException(
            run.folder(),
            "it has no neuron called " + name,
            "Give the names of files in " + RunFiles.NEURONS + "/, without .swc");
      }
    }
    return List.copyOf(only.isEmpty() ? known : new LinkedHashSet<>(only));
  }

  /** The windows that are there already. */
  private static Map<String, Box> earlier(Run run) {
    Path file = run.folder().resolve(RunFiles.WINDOWS).resolve(TABLE);
    Map<String, Box> boxes = new TreeMap<>();
    if (Files.exists(file)) {
      CsvTable table = RunFiles.table(file, COLUMNS);
      double[][] numbers = table.numbers(1, 2, 3, 4, 5, 6);
      for (int row = 0; row < numbers.length; row++) {
        int[] at = Arrays.stream(numbers[row]).mapToInt(number -> (int) number).toArray();
        Box box = new Box(at[0], at[1], at[2], at[0] + at[3], at[1] + at[4], at[2] + at[5]);
        boxes.put(table.rows().get(row).cell(0), box);
      }
    }
    return boxes;
  }

  private Optional<Path> imagePath(Run run) {
    return image.or(run::imagePath);
  }

  private static BadInputException gone(Run run) {
    return new BadInputException(
        run.manifest().input().name(),
        "the run's image is not where it was, and other channels can only come from it",
        "Give its path with --image");
  }

  private record Channel(Volume whole, Function<Box, Volume> crop) {
    static Channel of(Volume whole) {
      return new Channel(whole, whole::crop);
    }
  }

  private Channel traced(Run run, InputImage.Opener opener, Job job) {
    ImageIdentity then = run.manifest().input();
    Optional<Path> path = imagePath(run);
    if (fromGrid || path.isEmpty()) {
      StoredGrid grid = run.grid(job);
      Volume rebuilt = grid.asImage();
      if (!fromGrid) {
        job.monitor()
            .warn(
                then.name()
                    + " is not where it was, so the windows are rebuilt from the sparse grid."
                    + " To crop the image itself, give its path with --image.");
      }
      return new Channel(rebuilt, box -> grid.crop(rebuilt, box));
    }
    InputImage now = run.image(opener, path.get(), then.selection().channel());
    if (image.isEmpty() && !now.identity().fingerprint().equals(then.fingerprint())) {
      job.monitor().warn(path.get() + " has changed since the run.");
    }
    return Channel.of(now.volume());
  }

  private record Named(String name, Window window) {}

  /** No tree is held: each is read once for its window's size, and again to be written. */
  private Map<String, Box> write(
      Path into, Run run, List<String> neurons, List<Channel> volumes, Job job) {
    List<Named> windows =
        new ArrayList<>(job.map(neurons.size(), i -> around(run, neurons.get(i))));
    long voxels = windows.stream().mapToLong(it -> it.window().box().voxels()).sum();
    warnOfSize(
        run, voxels * volumes.stream().mapToLong(it -> it.whole().type().bytes()).sum(), job);
    job.monitor().begin("windows", volumes.size() * voxels);
    // Neighbours follow each other, so that the chunks which they share are decoded once.
    windows.sort(Comparator.comparingLong(it -> place(it.window().box())));
    if (windows.size() < WINDOWS_PER_THREAD * job.threads()) {
      windows.forEach(one -> write(into, run, one, volumes, job));
    } else {
      Job alone = new Job(1, job.monitor());
      job.forEach(windows.size(), i -> write(into, run, windows.get(i), volumes, alone));
    }
    Map<String, Box> boxes = new TreeMap<>();
    windows.forEach(one -> boxes.put(one.name(), one.window().box()));
    return boxes;
  }

  private Named around(Run run, String name) {
    Forest tree = run.neuron(name).forest();
    return new Named(name, Window.around(tree, marginUm, run.manifest().input()));
  }

  /** Where a box begins along a Z-order curve. */
  private static long place(Box box) {
    long code = 0;
    for (int bit = 23; bit >= 4; bit--) {
      code = code << 3 | (box.z0() >> bit & 1) << 2 | (box.y0() >> bit & 1) << 1;
      code |= box.x0() >> bit & 1;
    }
    return code;
  }

  /** How well the voxels pack is not known, so this is no refusal. */
  private static void warnOfSize(Run run, long bytes, Job job) {
    long free = run.folder().toFile().getUsableSpace();
    if (free > 0 && bytes > free) {
      job.monitor()
          .warn(
              "The windows hold "
                  + Digits.readable(bytes / 1e9)
                  + " GB before compression, and the disk has "
                  + Digits.readable(free / 1e9)
                  + " GB free. To write only some, name them with --neurons.");
    }
  }

  private void write(Path into, Run run, Named one, List<Channel> volumes, Job job) {
    Box box = one.window().box();
    run.manifest()
        .settings()
        .get(Settings.SWC_UNITS)
        .write(
            into.resolve(one.name() + ".swc"),
            one.window().toWindow(run.neuron(one.name()).forest()),
            run.voxelSize(),
            "window offset in voxels: " + box.x0() + " " + box.y0() + " " + box.z0());
    for (int c = 0; c < volumes.size(); c++) {
      TiffWriter.write(
          into.resolve(one.name() + (c == 0 ? "" : "-channel-" + channels.get(c - 1)) + ".tif"),
          volumes.get(c).crop().apply(box),
          Optional.of(run.voxelSize()),
          job,
          job.monitor()::advance);
    }
  }

  private static Csv offsets(Map<String, Box> boxes, ImageIdentity image) {
    Csv table = new Csv(COLUMNS);
    boxes.forEach(
        (name, box) -> {
          Point um = image.toUm(new Point(box.x0(), box.y0(), box.z0()));
          table.row(
              name,
              box.x0(),
              box.y0(),
              box.z0(),
              box.width(),
              box.height(),
              box.depth(),
              um.x(),
              um.y(),
              um.z());
        });
    return table;
  }
}
