package org.recut.io.tiff;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.recut.base.BadInputException;

/**
 * Sorts the files of a folder by the numbers in their names. Where several numbers vary, one that
 * follows "c", "ch" or "channel" is the channel, and one that follows "t" or "time" the time point.
 */
final class PlaneNames {
  private static final Set<String> CHANNEL = Set.of("c", "ch", "chn", "chan", "channel");
  private static final Set<String> TIME = Set.of("t", "tp", "time", "timepoint");

  /** A name cut at its numbers: there is one more word than there are numbers. */
  private record Name(String whole, List<String> words, List<BigInteger> numbers) {
    static Name of(String whole) {
      String stem = whole.substring(0, whole.lastIndexOf('.')).toLowerCase(Locale.ROOT);
      List<String> words = List.of(stem.split("[0-9]+", -1));
      List<BigInteger> numbers = new ArrayList<>();
      for (String digits : stem.split("[^0-9]+", -1)) {
        if (!digits.isEmpty()) {
          numbers.add(new BigInteger(digits));
        }
      }
      return new Name(whole, words, numbers);
    }

    BigInteger number(int field) {
      return field < 0 ? BigInteger.ZERO : numbers.get(field);
    }
  }

  private PlaneNames() {}

  /** The names by time point, then channel, then plane. */
  static List<List<List<String>>> arrange(
      List<String> files, Object folder, List<String> warnings) {
    List<Name> names = new ArrayList<>(files.stream().map(Name::of).toList());
    names.sort(((Comparator<Name>) PlaneNames::natural).thenComparing(Name::whole));
    Name first = names.get(0);
    for (Name name : names) {
      if (!name.words.equals(first.words)) {
        warnings.add(
            "The planes are not named alike ("
                + first.whole
                + ", "
                + name.whole
                + "). All "
                + names.size()
                + " are stacked in natural order; move out any that is not a plane.");
        return List.of(List.of(wholes(names)));
      }
    }
    List<Integer> varying = new ArrayList<>();
    for (int field = 0; field < first.numbers.size(); field++) {
      if (values(names, field).size() > 1) {
        varying.add(field);
      }
    }
    int channel = take(varying, first, CHANNEL);
    int time = take(varying, first, TIME);
    Map<BigInteger, Map<BigInteger, List<Name>>> groups = new TreeMap<>();
    for (Name name : names) {
      groups
          .computeIfAbsent(name.number(time), unused -> new TreeMap<>())
          .computeIfAbsent(name.number(channel), unused -> new ArrayList<>())
          .add(name);
    }
    List<Name> stack = groups.values().iterator().next().values().iterator().next();
    checkNumbering(stack, varying, warnings);
    int channels = values(names, channel).size();
    List<List<List<String>>> arranged = new ArrayList<>();
    for (Map<BigInteger, List<Name>> group : groups.values()) {
      if (group.size() != channels
          || group.values().stream().anyMatch(s -> s.size() != stack.size())) {
        throw new BadInputException(
            folder,
            "its channels or time points have different numbers of planes, so some are missing",
            "Restore them, or put one channel's planes in a folder of their own");
      }
      arranged.add(group.values().stream().map(PlaneNames::wholes).toList());
    }
    return arranged;
  }

  private static List<String> wholes(List<Name> names) {
    return names.stream().map(Name::whole).toList();
  }

  private static Set<BigInteger> values(List<Name> names, int field) {
    Set<BigInteger> values = new HashSet<>();
    names.forEach(name -> values.add(name.number(field)));
    return values;
  }

  /**
   * Removes the field that has one of the labels, unless it is the last left for z; or gives -1.
   */
  private static int take(List<Integer> varying, Name name, Set<String> labels) {
    for (int i = 0; i < varying.size() && varying.size() > 1; i++) {
      String[] words = name.words.get(varying.get(i)).split("[^a-z]+", 0);
      if (words.length > 0 && labels.contains(words[words.length - 1])) {
        return varying.remove(i);
      }
    }
    return -1;
  }

  /** Numbers may rise in any even step, as stage positions do; an uneven one is a gap. */
  private static void checkNumbering(
      List<Name> stack, List<Integer> varying, List<String> warnings) {
    if (stack.size() < 2) {
      return;
    }
    if (varying.isEmpty() || values(stack, varying.get(0)).size() < stack.size()) {
      warnings.add(
          "The names do not number the planes once each, as if the folder held several stacks. All "
              + stack.size()
              + " files are stacked in natural order.");
      return;
    }
    double[] steps = new double[stack.size() - 1];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < steps.length; i++) {
      int field = varying.get(0);
      steps[i] = stack.get(i + 1).number(field).subtract(stack.get(i).number(field)).doubleValue();
      least = Math.min(least, steps[i]);
    }
    List<String> gaps = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      if (steps[i] > 1.5 * least) {
        gaps.add("between " + stack.get(i).whole + " and " + stack.get(i + 1).whole);
      }
    }
    if (!gaps.isEmpty()) {
      warnings.add(
          "The plane numbers have a gap "
              + gaps.get(0)
              + (gaps.size() > 1 ? ", and " + (gaps.size() - 1) + " more" : "")
              + ". The planes are stacked without the missing ones, so all later ones lie too low in z;"
              + " restore what is missing.");
    }
  }

  private static int natural(Name a, Name b) {
    for (int i = 0; ; i++) {
      int order = a.words.get(i).compareTo(b.words.get(i));
      if (order != 0) {
        return order;
      }
      if (i == a.numbers.size() || i == b.numbers.size()) {
        return a.numbers.size() - b.numbers.size();
      }
      order = a.numbers.get(i).compareTo(b.numbers.get(i));
      if (order != 0) {
        return order;
      }
    }
  }
}
