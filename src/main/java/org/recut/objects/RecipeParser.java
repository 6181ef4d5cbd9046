package org.recut.objects;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.segment.ndnt.Filter;
import org.recut.survey.Polarity;
import org.recut.volume.VoxelSize;

/** Reads the format that docs/florin.md describes: sections of {@code key = value} lines. */
final class RecipeParser {
  private static final String TOP = "";
  private static final String SEGMENT = "segment";
  private static final String IDENTIFY = "identify";
  private static final String CLASS = "class ";
  private static final double MOST_UM = 1e6;
  private static final double MOST_UM3 = 1e18;

  /** A class's name is a file's too, so it is kept to what every file system takes. */
  private static final Pattern SECTION =
      Pattern.compile("\\[(segment|identify|class [a-z][a-z0-9_]{0,39})]");

  private static final Pattern CONDITION = Pattern.compile("(\\w+)\\s*(<=|>=|<|>)\\s*(\\S+)");
  private static final List<String> STEPS = Entry.names(RecipeStep.Kind.values());

  private final String text;
  private final String file;
  private final Map<String, List<Entry>> sections = new LinkedHashMap<>();

  RecipeParser(String text, String file) {
    this.text = text;
    this.file = file;
    List<Entry> section = new ArrayList<>();
    sections.put(TOP, section);
    int number = 0;
    for (String whole : text.lines().toList()) {
      String line = whole.split("#", -1)[0].strip();
      String[] sides = line.split("=", 2);
      Entry entry = new Entry(file, ++number, sides[0].strip(), sides[sides.length - 1].strip());
      if (line.startsWith("[")) {
        section = open(line, entry);
      } else if (sides.length == 2) {
        section.add(entry);
      } else if (!line.isEmpty()) {
        throw entry.fault("this is no setting", "Write key = value, or start a comment with #");
      }
    }
  }

  private List<Entry> open(String line, Entry entry) {
    Matcher header = SECTION.matcher(line);
    if (!header.matches()) {
      throw entry.fault(
          line + " is no section",
          "Write [segment], [identify] or [class NAME], with a name of small letters, digits and _");
    }
    List<Entry> section = new ArrayList<>();
    if (sections.put(header.group(1), section) != null) {
      throw entry.fault(line + " comes twice", "Put its settings in one place");
    }
    return section;
  }

  /** A valid recipe's text with another threshold, or with one added. */
  static String withThreshold(String text, double threshold) {
    String line = "threshold = " + BigDecimal.valueOf(threshold).toPlainString();
    Matcher old = Pattern.compile("(?m)^\\h*threshold\\h*=.*$").matcher(text);
    return old.find()
        ? old.replaceFirst(line)
        : text.replaceFirst("(?m)^\\h*\\[segment].*$", "$0\n" + line);
  }

  Recipe recipe() {
    Entry version = required(TOP, "format");
    if (!version.value().equals("1")) {
      throw version.fault("format " + version.value() + " is not known", "Update Recut");
    }
    allow(TOP, List.of("format", "uncalibrated_voxel_um"), List.of());
    allow(
        SEGMENT,
        List.of("structures", "filters", "window_um", "threshold", "noise_floor"),
        List.of());
    allow(IDENTIFY, List.of("stitch_overlap", "split_neck_um", "split_max_radius_um"), STEPS);
    List<ClassRule> classes =
        sections.keySet().stream().filter(name -> name.startsWith(CLASS)).map(this::rule).toList();
    if (classes.isEmpty()) {
      throw new BadInputException(file, "it has no class", "Add a line such as [class cells]");
    }
    return new Recipe(
        text,
        optional(TOP, "uncalibrated_voxel_um").map(RecipeParser::voxelSize),
        segmentation(),
        entries(IDENTIFY).filter(e -> STEPS.contains(e.key())).flatMap(RecipeParser::step).toList(),
        grouping(),
        classes);
  }

  private static VoxelSize voxelSize(Entry entry) {
    double[] um = entry.triple(MOST_UM);
    if (Arrays.stream(um).anyMatch(length -> length < 1 / MOST_UM)) {
      throw entry.fault("a voxel cannot be that small", "Give three lengths above 0");
    }
    return new VoxelSize(um[0], um[1], um[2]);
  }

  private Recipe.Segmentation segmentation() {
    Polarity polarity = required(SEGMENT, "structures").oneOf(Polarity.values());
    double most = polarity == Polarity.DARK ? 0.999 : 1000;
    return new Recipe.Segmentation(
        polarity,
        optional(SEGMENT, "filters").filter(entry -> !entry.value().isEmpty()).stream()
            .flatMap(entry -> entry.items().stream())
            .map(item -> item.oneOf(Filter.values()))
            .toList(),
        required(SEGMENT, "window_um").triple(MOST_UM),
        optional(SEGMENT, "threshold")
            .filter(entry -> !entry.value().equals("auto"))
            .map(entry -> OptionalDouble.of(entry.number(most)))
            .orElse(OptionalDouble.empty()),
        optional(SEGMENT, "noise_floor").map(entry -> entry.number(1000)).orElse(0.0));
  }

  private static Stream<RecipeStep> step(Entry entry) {
    RecipeStep.Kind kind = entry.part(entry.key()).oneOf(RecipeStep.Kind.values());
    List<Entry> items = entry.items();
    if (items.size() > 2) {
      throw entry.fault(entry.key() + " has too many values", "Give one, then ', 2d' if you wish");
    }
    boolean flat = items.size() == 2 && items.get(1).oneOf(List.of("3d", "2d")) == 1;
    if (kind == RecipeStep.Kind.FILL_HOLES) {
      return items.get(0).yes() ? Stream.of(new RecipeStep(kind, 0, flat)) : Stream.of();
    }
    return Stream.of(new RecipeStep(kind, items.get(0).number(MOST_UM3), flat));
  }

  private Recipe.Grouping grouping() {
    Optional<Entry> stitch = optional(IDENTIFY, "stitch_overlap");
    Optional<Entry> neck = optional(IDENTIFY, "split_neck_um");
    if (stitch.isPresent() && neck.isPresent()) {
      throw neck.get().fault("stitched objects cannot be split", "Remove one of the two settings");
    }
    if (neck.isPresent()) {
      Entry radius = required(IDENTIFY, "split_max_radius_um");
      if (radius.number(MOST_UM) <= neck.get().number(MOST_UM)) {
        throw radius.fault("it is not above split_neck_um", "Give the radius of a large cell");
      }
      return new Recipe.Split(neck.get().number(MOST_UM), radius.number(MOST_UM));
    }
    return stitch.isPresent()
        ? new Recipe.Stitched(stitch.get().number(1))
        : new Recipe.Connected();
  }

  private ClassRule rule(String section) {
    allow(section, List.of("join", "trace"), List.of("when"));
    return new ClassRule(
        section.substring(CLASS.length()),
        entries(section).filter(e -> e.key().equals("when")).map(RecipeParser::allOf).toList(),
        optional(section, "join").map(Entry::yes).orElse(false),
        optional(section, "trace").map(Entry::yes).orElse(false));
  }

  private static Predicate<Structure> allOf(Entry entry) {
    List<Predicate<Structure>> conditions =
        Arrays.stream(entry.value().split("\\band\\b", -1))
            .map(part -> condition(entry.part(part)))
            .toList();
    return structure -> conditions.stream().allMatch(condition -> condition.test(structure));
  }

  private static Predicate<Structure> condition(Entry entry) {
    Matcher parts = CONDITION.matcher(entry.value());
    if (!parts.matches()) {
      throw entry.fault(
          "'" + entry.value() + "' is no condition",
          "Write a measure, then <, <=, > or >=, then a number, and link conditions with 'and'");
    }
    Measure measure = entry.part(parts.group(1)).oneOf(Measure.values());
    double limit = entry.part(parts.group(3)).signedNumber();
    return switch (parts.group(2)) {
      case "<" -> structure -> measure.of(structure) < limit;
      case "<=" -> structure -> measure.of(structure) <= limit;
      case ">" -> structure -> measure.of(structure) > limit;
      default -> structure -> measure.of(structure) >= limit;
    };
  }

  /** Refuses a misspelt key, which would otherwise do nothing in silence. */
  private void allow(String section, List<String> once, List<String> repeated) {
    List<String> keys = Stream.concat(once.stream(), repeated.stream()).toList();
    List<String> seen = new ArrayList<>();
    for (Entry entry : entries(section).toList()) {
      if (!keys.contains(entry.key())) {
        throw entry.fault(
            "'" + entry.key() + "' is no setting of this section",
            "Use one of " + String.join(", ", keys));
      }
      if (once.contains(entry.key()) && seen.contains(entry.key())) {
        throw entry.fault(entry.key() + " is set twice", "Remove one of the lines");
      }
      seen.add(entry.key());
    }
  }

  private Stream<Entry> entries(String section) {
    return sections.getOrDefault(section, List.of()).stream();
  }

  private Optional<Entry> optional(String section, String key) {
    return entries(section).filter(entry -> entry.key().equals(key)).findFirst();
  }

  private Entry required(String section, String key) {
    String remedy =
        section.equals(TOP) ? "Start it with format = 1" : "Add it under [" + section + "]";
    return optional(section, key)
        .orElseThrow(() -> new BadInputException(file, "it does not set " + key, remedy));
  }
}
