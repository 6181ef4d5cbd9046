package org.recut.io.precomputed;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.Chunks;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.codec.Deflate;
import org.recut.io.format.Limits;
import org.recut.io.store.Location;

/**
 * The chunks of one scale, named by their ranges. CloudVolume adds an ending to a compressed chunk
 * on a disk; one that is copied from a bucket is gzipped under its plain name.
 */
record PrecomputedChunks(Location folder, ChunkedArray array, long[] offset) implements Chunks {
  /** Those that Recut cannot unpack are looked for too, lest they pass for background. */
  private static final List<String> ENDINGS = List.of("", ".gz", ".zstd", ".bz2", ".br", ".xz");

  private static final Pattern NAME =
      Pattern.compile("(-?\\d{1,18})--?\\d+_(-?\\d{1,18})--?\\d+_(-?\\d{1,18})--?\\d+.*");

  @Override
  public long @Nullable [] load(long[] position, byte[] into) {
    long[] sides = array.clipped(position);
    int bytes = array.bytes(sides);
    for (String ending : ENDINGS) {
      Location file = folder.resolve(name(position) + ending);
      Optional<byte[]> stored = file.read(Limits.packedBytes(bytes));
      if (stored.isPresent()) {
        byte[] packed = stored.get();
        Codec codec =
            switch (ending) {
              case "" ->
                  packed.length != bytes && Deflate.isGzip(packed, 0, packed.length)
                      ? Codec.DEFLATE
                      : Codec.RAW;
              case ".gz" -> Codec.DEFLATE;
              case ".zstd" -> Codec.ZSTD;
              case ".bz2" -> Codec.BZIP2;
              default -> throw Codec.unsupported(ending.equals(".br") ? "brotli" : "xz", file);
            };
        ChunkFilter.undo(List.of(codec), packed, 0, into, bytes, file);
        return sides;
      }
    }
    return null;
  }

  private String name(long[] position) {
    long[] sides = array.clipped(position);
    StringBuilder name = new StringBuilder();
    for (int axis = 0; axis < offset.length; axis++) {
      long begin = offset[axis] + position[axis] * array.chunk()[axis];
      name.append(axis == 0 ? "" : "_").append(begin).append('-').append(begin + sides[axis]);
    }
    return name.toString();
  }

  @Override
  public boolean exists(long[] position) {
    String name = name(position);
    return ENDINGS.stream().anyMatch(ending -> folder.resolve(name + ending).exists());
  }

  @Override
  public void list(Consumer<long[]> positions) {
    for (String name : folder.list()) {
      Matcher ranges = NAME.matcher(name);
      if (ranges.matches()) {
        long[] position = new long[array.shape().length];
        for (int axis = 0; axis < offset.length; axis++) {
          position[axis] =
              (Long.parseLong(ranges.group(axis + 1)) - offset[axis]) / array.chunk()[axis];
        }
        positions.accept(position);
      }
    }
  }
}
