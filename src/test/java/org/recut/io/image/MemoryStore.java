package org.recut.io.image;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.recut.io.store.Blob;
import org.recut.io.store.Store;

/** A store with keys and no folders, as a bucket is, which counts what is asked of it. */
final class MemoryStore implements Store {
  private final NavigableMap<String, byte[]> values = new ConcurrentSkipListMap<>();
  private final AtomicInteger requests = new AtomicInteger();

  int requests() {
    return requests.get();
  }

  @Override
  public String describe(String key) {
    return "memory:/" + key;
  }

  @Override
  public Optional<Blob> open(String key) {
    return exists(key) ? Optional.of(new Bytes(describe(key), values.get(key))) : Optional.empty();
  }

  @Override
  public boolean exists(String key) {
    requests.incrementAndGet();
    return values.containsKey(key);
  }

  @Override
  public List<String> list(String key) {
    requests.incrementAndGet();
    String prefix = key.isEmpty() ? "" : key + "/";
    return values.subMap(prefix, prefix + Character.MAX_VALUE).keySet().stream()
        .map(name -> name.substring(prefix.length()).replaceAll("/.*", "/"))
        .distinct()
        .toList();
  }

  @Override
  public void write(String key, byte[] data, int length) {
    values.put(key, Arrays.copyOf(data, length));
  }

  @Override
  public void delete(String key) {
    values.remove(key);
  }

  private record Bytes(String name, byte[] data) implements Blob {
    @Override
    public long size() {
      return data.length;
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) {
      require(position, length);
      System.arraycopy(data, (int) position, into, offset, length);
    }

    @Override
    public void close() {}
  }
}
