package org.recut.correct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.recut.base.Job;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/**
 * The open questions of a review, worst first. Cells are examined a few dozen at a time, in the
 * order that is given; one whose questions have grown slight makes room for the next. So the work
 * and the memory do not grow with the number of cells.
 */
public final class Agenda {
  private static final int AT_A_TIME = 24;

  /** Where cable is so dense that this many corrections have been judged, other cells wait. */
  private static final int MOST_JUDGED = 20_000;

  private final TreeSource trees;
  private final Function<String, Optional<Arbor>> cells;
  private final Map<String, Proposals> examined = new LinkedHashMap<>();

  /** By cell that is not being examined: what its worst place is thought to be worth. */
  private final Map<String, Double> waiting = new LinkedHashMap<>();

  /**
   * An agenda for the cells that are named.
   *
   * @param worth by cell, the priority of its worst place in the review list
   * @param cells gives a cell's tree as it is now, unless the cell is gone
   */
  public Agenda(
      TreeSource trees, Map<String, Double> worth, Function<String, Optional<Arbor>> cells) {
    this.trees = trees;
    this.cells = cells;
    waiting.putAll(worth);
  }

  /** Tells that some trees have been replaced by others. */
  public void replaced(List<Arbor> removed, List<Arbor> added) {
    List<String> stale = new ArrayList<>();
    added.stream().filter(Arbor::isCell).forEach(it -> stale.add(it.cell()));
    examined.forEach(
        (name, it) -> {
          if (removed.contains(it.cell) || !Collections.disjoint(it.neighbours, removed)) {
            stale.add(name);
          }
        });
    stale.forEach(examined::remove);
    stale.forEach(name -> waiting.put(name, Double.MAX_VALUE));
  }

  /** The worst so many of the questions that the decisions leave open, and that may be asked. */
  public List<Question> open(
      int most, List<Decision> decisions, Predicate<Question> allowed, Job job) {
    Map<String, List<Question>> open = new HashMap<>();
    Function<Proposals, List<Question>> sift =
        it -> it.open(decisions, most).stream().filter(allowed).toList();
    boolean done = false;
    while (!done) {
      examineMore(job);
      examined.forEach((name, it) -> open.computeIfAbsent(name, unused -> sift.apply(it)));
      done = waiting.isEmpty() || !retire(open);
    }
    List<Question> all = new ArrayList<>(somas(decisions).stream().filter(allowed).toList());
    examined.keySet().stream()
        .sorted()
        .forEach(name -> all.addAll(open.getOrDefault(name, List.of())));
    all.sort(Comparator.comparingDouble(question -> -question.priority()));
    return List.copyOf(all.subList(0, Math.min(most, all.size())));
  }

  private void examineMore(Job job) {
    List<String> next =
        waiting.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(AT_A_TIME - examined.size())
            .map(Map.Entry::getKey)
            .toList();
    int judged = 0;
    for (int i = 0; i < next.size() && judged < MOST_JUDGED; i++) {
      job.checkCancelled();
      waiting.remove(next.get(i));
      Optional<Arbor> cell = cells.apply(next.get(i));
      if (cell.isPresent()) {
        Proposals proposals = new Proposals(cell.get(), trees);
        examined.put(next.get(i), proposals);
        judged += proposals.judged();
      }
    }
  }

  /**
   * Makes room if the worst open place is slighter than one that waits, and says whether the caller
   * has to go on, since nothing at all is open.
   */
  private boolean retire(Map<String, List<Question>> open) {
    Map<String, Double> worst = new HashMap<>();
    for (String name : examined.keySet()) {
      List<Question> own = open.getOrDefault(name, List.of());
      worst.put(name, own.isEmpty() ? 0 : own.get(0).priority());
    }
    boolean nothing = worst.values().stream().allMatch(priority -> priority == 0);
    examined.keySet().removeIf(name -> worst.getOrDefault(name, 0.0) == 0);
    if (!nothing && examined.size() >= AT_A_TIME) {
      Map.Entry<String, Double> least =
          Collections.min(worst.entrySet(), Map.Entry.comparingByValue());
      if (least.getValue() < Collections.max(waiting.values())) {
        examined.remove(least.getKey());
        waiting.put(least.getKey(), least.getValue());
      }
    }
    return nothing;
  }

  /** The review list's doubts about somas: to remove one that is there, or else to add one. */
  private List<Question> somas(List<Decision> decisions) {
    List<Question> questions = new ArrayList<>();
    for (ReviewPlace place : trees.clues().review()) {
      if (place.reason().equals("soma") && questions.size() < AT_A_TIME) {
        Point at = place.position();
        boolean asked =
            decisions.stream().anyMatch(it -> isAbout(it.correction(), at))
                || questions.stream().anyMatch(it -> isAbout(it.alternative(), at));
        if (!asked) {
          about(place).ifPresent(questions::add);
        }
      }
    }
    return questions;
  }

  private boolean isAbout(Correction correction, Point soma) {
    Correction.Action action = correction.action();
    return (action == Correction.Action.ADD_SOMA || action == Correction.Action.REMOVE_SOMA)
        && trees.gauge().grainsBetween(correction.at(), soma) <= Touch.PASSING;
  }

  private Optional<Question> about(ReviewPlace place) {
    Point at = place.position();
    String why = "? (" + place.detail() + ")";
    for (Arbor cell : trees.near(at, 0)) {
      double apart = trees.gauge().grainsBetween(cell.um(0), at);
      if (cell.hasSoma() && apart <= Math.max(2, cell.radius(0))) {
        String text = "Remove " + cell.cell() + why;
        Correction removal = Correction.removeSoma(cell.um(0));
        return Optional.of(new Question(at, cell.cell(), "soma", text, place.priority(), removal))
            .filter(it -> apart <= 2);
      }
    }
    Correction addition = Correction.addSoma(at, 0);
    return trees
        .clues()
        .bodies()
        .at(at)
        .map(
            body ->
                new Question(
                    at, Change.NO_CELL, "soma", "Add a soma" + why, place.priority(), addition));
  }
}
