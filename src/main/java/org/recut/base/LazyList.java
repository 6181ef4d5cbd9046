package org.recut.base;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A list that makes an element each time that it is asked for, and keeps none. */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> maker;

  private LazyList(int size, IntFunction<T> maker) {
    this.size = size;
    this.maker = maker;
  }

  /** As safe for threads as the maker is. */
  public static <T> List<T> of(int size, IntFunction<T> maker) {
    return new LazyList<>(size, maker);
  }

  @Override
  public T get(int index) {
    return maker.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
