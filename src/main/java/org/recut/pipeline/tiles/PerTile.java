package org.recut.pipeline.tiles;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.recut.base.Job;

/**
 * A value for each tile, which is worked out when a tile is {@link Visit visited}. So a tile goes
 * through one stage after another while it is in memory.
 */
public final class PerTile<T> {
  private final Function<Visit, T> work;

  /** The work on one tile, during which no value is worked out twice. */
  public static final class Visit {
    private final int tile;
    private final Job job;
    private final Map<PerTile<?>, Object> known = new HashMap<>();

    public Visit(int tile, Job job) {
      this.tile = tile;
      this.job = job;
    }

    public int tile() {
      return tile;
    }

    public Job job() {
      return job;
    }
  }

  private PerTile(Function<Visit, T> work) {
    this.work = work;
  }

  public static <T> PerTile<T> lazy(Function<Visit, T> work) {
    return new PerTile<>(work);
  }

  /** For a single tile: its value is worked out now, so that what it was made from can go. */
  public PerTile<T> settled(Job job) {
    T value = at(new Visit(0, job));
    return new PerTile<>(visit -> value);
  }

  @SuppressWarnings("unchecked") // a value is filed only under the PerTile that made it
  public T at(Visit visit) {
    T value = (T) visit.known.get(this);
    if (value == null) {
      value = work.apply(visit);
      visit.known.put(this, value);
    }
    return value;
  }
}
