package org.recut.pipeline.unet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.recut.io.store.FileFaults;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * An image in a scratch file, filled block by block in any order and 0 elsewhere. A network answers
 * in cubes and a TIFF is written in planes: with this between them, each works in its own order,
 * and no patch is run again. Only the blocks that were put take any space.
 */
final class Spool implements VolumeSource {
  private static final Size BUCKET = new Size(256, 256, 64);

  private final Volume like;
  private final VoxelType type;
  private final Path target;
  private final FileChannel file;
  private final AtomicLong length = new AtomicLong();
  private final Map<Box, List<Stored>> buckets = new ConcurrentHashMap<>();

  private record Stored(Box box, long offset) {}

  /**
   * The file lies beside the target, whose disk has to hold as much, and goes when it is closed.
   */
  Spool(Volume like, VoxelType type, Path target) {
    this.like = like;
    this.type = type;
    this.target = target;
    try {
      Path folder = Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
      file =
          FileChannel.open(
              Files.createTempFile(folder, ".recut-", ".partial"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw FileFaults.writing(target, e);
    }
  }

  /** Keeps a block that overlaps no other. Safe from several threads. */
  void put(Block block) {
    long offset = length.getAndAdd(block.byteCount());
    ByteBuffer bytes = ByteBuffer.wrap(block.data(), 0, block.byteCount());
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, offset + bytes.position());
      }
    } catch (IOException e) {
      throw FileFaults.writing(target, e);
    }
    for (Box part : block.box().tiles(BUCKET)) {
      buckets
          .computeIfAbsent(bucketOf(part), unused -> new CopyOnWriteArrayList<>())
          .add(new Stored(block.box(), offset));
    }
  }

  private static Box bucketOf(Box part) {
    return BUCKET
        .box()
        .shift(part.x0() & -BUCKET.x(), part.y0() & -BUCKET.y(), part.z0() & -BUCKET.z());
  }

  private List<Stored> under(Box box) {
    return box.tiles(BUCKET).stream()
        .flatMap(part -> buckets.getOrDefault(bucketOf(part), List.of()).stream())
        .filter(stored -> !stored.box.intersect(box).isEmpty())
        .distinct()
        .toList();
  }

  @Override
  public void read(Block into) {
    into.clear();
    for (Stored stored : under(into.box())) {
      Box all = stored.box;
      Box part = all.intersect(into.box());
      for (int z = part.z0(); z < part.z1(); z++) {
        Block rows = new Block(new Box(all.x0(), part.y0(), z, all.x1(), part.y1(), z + 1), type);
        long row = (long) (z - all.z0()) * all.height() + part.y0() - all.y0();
        fill(ByteBuffer.wrap(rows.data()), stored.offset + row * all.width() * type.bytes());
        rows.copyTo(into);
      }
    }
  }

  private void fill(ByteBuffer bytes, long offset) {
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, offset + bytes.position()) < 0) {
          throw new IOException("its scratch file was cut short");
        }
      }
    } catch (IOException e) {
      throw FileFaults.writing(target, e);
    }
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return !under(box).isEmpty();
  }

  @Override
  public String name() {
    return target.toString();
  }

  @Override
  public Size size() {
    return like.size();
  }

  @Override
  public VoxelType type() {
    return type;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(like.voxelSize());
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw FileFaults.writing(target, e);
    }
  }
}
