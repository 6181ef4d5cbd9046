package org.recut.pipeline.tiles;

import java.io.DataOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recut.base.Job;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;

/**
 * An array for each tile, with an element for each of its voxels. Its file holds a version, the
 * arrays, the offset at which each begins and the last ends, and the number of tiles. That file
 * only saves time, so one of another version is passed over.
 *
 * @param crew works the arrays out if they have to be written
 */
public record TileArrays<T>(PerTile<T> values, int count, Crew crew) {
  /** Raise this when the layout changes, or the numbering of voxels. */
  private static final int VERSION = 3;

  /** Arrays of bytes, as they are. */
  public static final Codec<byte[]> BYTES = new Codec<>(bytes -> bytes, bytes -> bytes);

  /** Arrays of floats. */
  public static final Codec<float[]> FLOATS =
      new Codec<>(TileArrays::bytesOf, TileArrays::floatsOf);

  /** Turns an array into bytes and back. */
  public record Codec<T>(Function<T, byte[]> encode, Function<byte[], T> decode) {}

  private static byte[] bytesOf(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Float.BYTES, values.length));
    bytes.asFloatBuffer().put(values);
    return bytes.array();
  }

  private static float[] floatsOf(byte[] bytes) {
    float[] values = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }

  /** Works out a few tiles at a time, and writes them in order. */
  public void write(Path file, Codec<T> codec) {
    AtomicFiles.stream(
        file,
        stream -> {
          DataOutputStream out = new DataOutputStream(stream);
          out.writeInt(VERSION);
          long[] offsets = new long[count + 1];
          offsets[0] = Integer.BYTES;
          for (int first = 0; first < count; first += crew.atOnce()) {
            Map<Integer, byte[]> made = new ConcurrentHashMap<>();
            int[] some = IntStream.range(first, Math.min(count, first + crew.atOnce())).toArray();
            crew.forEach(
                "trace",
                some,
                (job, tile) ->
                    made.put(tile, codec.encode.apply(values.at(new PerTile.Visit(tile, job)))));
            for (int tile : some) {
              byte[] bytes = Objects.requireNonNull(made.get(tile));
              out.write(bytes);
              offsets[tile + 1] = offsets[tile] + bytes.length;
            }
          }
          for (long offset : offsets) {
            out.writeLong(offset);
          }
          out.writeInt(count);
        });
  }

  /** The arrays of a file that is known to be whole; each is read when its tile is visited. */
  public static <T> Optional<TileArrays<T>> read(Path file, Codec<T> codec, Job job) {
    try (Blob blob = Location.of(file).open()) {
      if (ByteBuffer.wrap(blob.bytes(0, Integer.BYTES)).getInt() != VERSION) {
        return Optional.empty();
      }
      long end = blob.size() - Integer.BYTES;
      long[] offsets = new long[ByteBuffer.wrap(blob.bytes(end, Integer.BYTES)).getInt() + 1];
      int length = Long.BYTES * offsets.length;
      ByteBuffer.wrap(blob.bytes(end - length, length)).asLongBuffer().get(offsets);
      PerTile<T> values =
          PerTile.lazy(visit -> codec.decode.apply(array(file, offsets, visit.tile())));
      return Optional.of(new TileArrays<>(values, offsets.length - 1, new Crew(0, job)));
    }
  }

  private static byte[] array(Path file, long[] offsets, int tile) {
    try (Blob blob = Location.of(file).open()) {
      return blob.bytes(offsets[tile], (int) (offsets[tile + 1] - offsets[tile]));
    }
  }
}
