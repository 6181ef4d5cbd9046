package org.recut.volume;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** An image in memory that is served chunk by chunk, and counts how often each is asked for. */
public record CountingSource(Block whole, Size chunkSize, Map<Box, Integer> reads)
    implements VolumeSource {
  public CountingSource(Block whole, Size chunkSize) {
    this(whole, chunkSize, new ConcurrentHashMap<>());
  }

  @Override
  public String name() {
    return "counted";
  }

  @Override
  public Size size() {
    return whole.box().size();
  }

  @Override
  public VoxelType type() {
    return whole.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.empty();
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.of(chunkSize);
  }

  @Override
  public void read(Block into) {
    reads.merge(into.box(), 1, Integer::sum);
    whole.copyTo(into);
  }
}
