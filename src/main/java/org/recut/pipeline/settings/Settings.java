package org.recut.pipeline.settings;

import com.google.gson.reflect.TypeToken;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SwcUnits;
import org.recut.trace.Separate;
import org.recut.trace.Traversal;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;
import org.recut.volume.Size;

/**
 * All that decides a run's result, apart from the image. It is immutable.
 *
 * <p>A setting is declared here and nowhere else. Its flag, help, macro key, dialog row and place
 * in {@code run.json} follow from the declaration, and so does which stages a change runs again.
 */
public final class Settings {
  private static final List<Setting<?>> DECLARED = new ArrayList<>();

  /** Gaps and somas are searched for in a cube of this reach, so its cost is cubed. */
  private static final int FARTHEST_UM = 100;

  public static final Setting<Segmentation> SEGMENTATION =
      declare(
          Setting.value(
              Stage.SEGMENT,
              "segmentation",
              Segmentation.class,
              new Segmentation.Auto(),
              UnaryOperator.identity()));

  public static final Setting<PolarityChoice> POLARITY =
      declare(
          Setting.choice(
              Stage.SEGMENT,
              "polarity",
              PolarityChoice.AUTO,
              "Neurons are",
              "Whether neurons are bright on dark, or dark on bright. With dark, a threshold or a percentage takes the darkest voxels."));

  public static final Setting<Double> MAX_GAP_UM =
      declare(
          Setting.length(
              Stage.SEGMENT,
              "max_gap_um",
              Gaps.DEFAULT_MAX_GAP_UM,
              FARTHEST_UM,
              "Longest gap to bridge (um)",
              "The longest gap in a neurite that is bridged, in um; 0 bridges none."));

  /** In voxels of the image; zeros leave it to {@link Approach#tiles}. */
  public static final Setting<Size> TILE_SIZE =
      declare(
          Setting.size(
              Stage.SEGMENT,
              "tile_size",
              32,
              "Tile size (voxels)",
              "How much of the image is traced at a time. Smaller tiles need less memory and more time."
                  + " Default: 512,512,256, or all of a small image."));

  /** In micrometres of the whole image; with none, somas are searched for. */
  public static final Setting<List<Soma>> SEEDS =
      declare(Setting.value(Stage.SOMAS, "seeds", listOf(Soma.class), List.of(), List::copyOf));

  public static final Setting<Boolean> ADD_SEEDS =
      declare(
          Setting.toggle(
                  Stage.SOMAS,
                  "add_seeds",
                  "Also search for others",
                  "Search for somas even though there are seeds, and trace from both.")
              .prominent()
              .when("seeds,marked"));

  public static final Setting<Double> MIN_SOMA_RADIUS_UM =
      declare(
          Setting.length(
                  Stage.SOMAS,
                  "min_soma_radius_um",
                  Somas.DEFAULT_MIN_RADIUS_UM,
                  FARTHEST_UM,
                  "Smallest soma radius (um)",
                  "The radius in um below which nothing is taken for a soma.")
              .prominent());

  public static final Setting<Traversal> TRAVERSAL =
      declare(
          Setting.choice(
              Stage.CONNECT,
              "traversal",
              Traversal.FAST_MARCHING,
              "Paths follow",
              "How paths are chosen: along bright ridges by fast marching, or breadth first."));

  public static final Setting<Double> MIN_BRANCH_UM =
      declare(
          Setting.length(
                  Stage.PRUNE,
                  "min_branch_um",
                  Prune.DEFAULT_MIN_BRANCH_UM,
                  1_000_000,
                  "Shortest branch (um)",
                  "Terminal branches shorter than this, in um, are pruned.")
              .prominent());

  public static final Setting<Separate.Method> SEPARATION =
      declare(
          Setting.choice(
              Stage.SEPARATE,
              "separation",
              Separate.Method.GCUT,
              "Split touching cells by",
              "How cells that touch are split: by G-Cut, or by the nearest soma."));

  /** The {@link GrowthOrientation#table} for G-Cut. */
  public static final Setting<List<Double>> ORIENTATION =
      declare(
          Setting.value(
                  Stage.SEPARATE,
                  "orientation",
                  listOf(Double.class),
                  table(GrowthOrientation.MOUSE),
                  values -> table(distribution(values)))
              .fromFolder(
                  "orientation_from",
                  folder -> table(Examples.orientation(folder)),
                  "Example neurons",
                  "A folder of SWC files that show G-Cut how your cells grow."
                      + " Default: mouse neocortex.")
              .when("separation=gcut"));

  public static final Setting<SwcUnits> SWC_UNITS =
      declare(
          Setting.choice(
              Stage.SEPARATE,
              "swc_units",
              SwcUnits.UM,
              "SWC units",
              "The unit of the numbers in the SWC files."));

  /** What a user who says nothing gets. */
  public static final Settings DEFAULT = new Settings(Map.of());

  /** By key, those that differ from the default. */
  private final Map<String, Object> changed;

  private Settings(Map<String, Object> changed) {
    this.changed = changed;
  }

  private static <T> Setting<T> declare(Setting<T> setting) {
    DECLARED.add(setting);
    return setting;
  }

  /** Every setting, in the order of its declaration. */
  public static List<Setting<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  @SuppressWarnings("unchecked") // with() files a value only under a setting of its type
  public <T> T get(Setting<T> setting) {
    return (T) changed.getOrDefault(setting.key(), setting.usual());
  }

  /** With one value changed, which is refused if it is bad. */
  public <T> Settings with(Setting<T> setting, T value) {
    Map<String, Object> next = new HashMap<>(changed);
    next.put(setting.key(), setting.check().apply(value));
    next.remove(setting.key(), setting.usual());
    return new Settings(Map.copyOf(next));
  }

  /** With a value as a user gives it, under its macro key or its flag without the dashes. */
  public Settings withOption(String name, String text) {
    List<String> known = new ArrayList<>();
    for (Setting<?> setting : DECLARED) {
      Optional<String> key = setting.prompt().map(Prompt::key);
      if (key.equals(Optional.of(name.replace('-', '_')))) {
        return withText(setting, text);
      }
      key.ifPresent(known::add);
    }
    throw new BadInputException(
        name, "there is no such option", "Give one of " + String.join(", ", known));
  }

  private <T> Settings withText(Setting<T> setting, String text) {
    return with(setting, setting.parser().apply(text));
  }

  /** The first stage that other settings would make a difference to. */
  public Optional<Stage> firstChange(Settings other) {
    return DECLARED.stream()
        .filter(setting -> !get(setting).equals(other.get(setting)))
        .map(setting -> setting.stage())
        .min(Comparator.naturalOrder());
  }

  /** The {@link #ORIENTATION} as G-Cut takes it. */
  public GrowthOrientation growthOrientation() {
    return distribution(get(ORIENTATION));
  }

  private static Type listOf(Class<?> element) {
    return TypeToken.getParameterized(List.class, element).getType();
  }

  private static List<Double> table(GrowthOrientation distribution) {
    return Arrays.stream(distribution.table()).boxed().toList();
  }

  private static GrowthOrientation distribution(List<Double> table) {
    return GrowthOrientation.of(table.stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && changed.equals(settings.changed);
  }

  @Override
  public int hashCode() {
    return changed.hashCode();
  }

  @Override
  public String toString() {
    return new TreeMap<>(changed).toString();
  }
}
