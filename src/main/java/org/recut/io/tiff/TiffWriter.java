package org.recut.io.tiff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.recut.base.Job;
import org.recut.io.codec.Deflate;
import org.recut.io.store.AtomicFiles;
import org.recut.io.text.Decimals;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * Writes a volume as a deflated stack with ImageJ's calibration, a few strips at a time. The
 * directories come last, so only a file that really passes 4 GB has to be BigTIFF.
 */
public final class TiffWriter {
  private static final int STRIP_BYTES = 256 << 10;
  private static final int STRIPS_PER_THREAD = 8;
  private static final int HEADER_BYTES = 16;
  private static final long CLASSIC_BYTES = 0xFFFF_FFFFL;
  private static final int DEFLATE = 8;

  private final Volume volume;
  private final Optional<VoxelSize> voxelSize;
  private final LongConsumer progress;
  private final int rows;

  /** By plane and strip. */
  private final long[][] offsets;

  private final int[][] lengths;

  TiffWriter(Volume volume, Optional<VoxelSize> voxelSize, LongConsumer progress) {
    this.progress = progress;
    this.volume = volume;
    this.voxelSize = voxelSize;
    Size size = volume.size();
    int fitting = STRIP_BYTES / (size.x() * volume.type().bytes());
    rows = Math.min(size.y(), Integer.highestOneBit(Math.max(1, fitting)));
    offsets = new long[size.z()][(size.y() + rows - 1) / rows];
    lengths = new int[size.z()][offsets[0].length];
  }

  /** Writes a file atomically, at the volume's voxel size. */
  public static void write(Path file, Volume volume, Job job) {
    write(file, volume, Optional.of(volume.voxelSize()), job, voxels -> {});
  }

  /** Writes a file atomically, telling {@code progress} of each so many voxels that are done. */
  public static void write(
      Path file, Volume volume, Optional<VoxelSize> voxelSize, Job job, LongConsumer progress) {
    new TiffWriter(volume, voxelSize, progress).write(file, job, CLASSIC_BYTES);
  }

  /** As BigTIFF if it may get longer than so many bytes. */
  void write(Path file, Job job, long classicBytes) {
    AtomicFiles.create(
        file,
        temporary -> {
          try (RandomAccessFile out = new RandomAccessFile(temporary.toFile(), "rw")) {
            out.write(new byte[HEADER_BYTES]);
            writeStrips(out, job);
            writeDirectories(out, classicBytes, description(file));
          }
        });
  }

  /** Strips go in the order of the volume's chunks, so that each of those is decoded once. */
  private void writeStrips(RandomAccessFile out, Job job) throws IOException {
    Size size = volume.size();
    Size chunk = volume.chunk().orElse(new Size(1, size.y(), 1));
    Size slab = new Size(size.x(), (chunk.y() + rows - 1) / rows * rows, chunk.z());
    List<Box> batch = new ArrayList<>();
    for (Box part : size.box().tiles(slab)) {
      for (Box strip : part.tiles(new Size(size.x(), rows, 1))) {
        batch.add(strip);
        if (batch.size() == STRIPS_PER_THREAD * job.threads()) {
          writeBatch(out, batch, job);
        }
      }
    }
    writeBatch(out, batch, job);
  }

  private void writeBatch(RandomAccessFile out, List<Box> batch, Job job) throws IOException {
    List<byte[]> packed =
        job.map(
            batch.size(),
            i -> {
              Block strip = volume.read(batch.get(i));
              return Deflate.zlib(strip.data(), 0, strip.byteCount());
            });
    for (int i = 0; i < batch.size(); i++) {
      Box strip = batch.get(i);
      offsets[strip.z0()][strip.y0() / rows] = out.getFilePointer();
      lengths[strip.z0()][strip.y0() / rows] = packed.get(i).length;
      out.write(packed.get(i));
      progress.accept(strip.voxels());
    }
    batch.clear();
  }

  private void writeDirectories(RandomAccessFile out, long classicBytes, String description)
      throws IOException {
    out.write(new byte[(int) (out.getFilePointer() & 1)]);
    long first = out.getFilePointer();
    long mostPerPlane = 512 + 8L * offsets[0].length;
    int word = first + description.length() + offsets.length * mostPerPlane > classicBytes ? 8 : 4;
    for (int z = 0; z < offsets.length; z++) {
      DirectoryWriter directory = directory(z, word);
      if (z == 0) {
        directory.addText(Tag.DESCRIPTION, description);
      }
      out.write(directory.toBytes(out.getFilePointer(), z == offsets.length - 1));
    }
    out.seek(0);
    out.write(DirectoryWriter.header(word, first));
  }

  private DirectoryWriter directory(int z, int word) {
    int format = !volume.type().isInteger() ? 3 : volume.type().toString().startsWith("u") ? 1 : 2;
    return new DirectoryWriter(word)
        .add(Tag.WIDTH, TiffField.LONG, volume.size().x())
        .add(Tag.HEIGHT, TiffField.LONG, volume.size().y())
        .add(Tag.BITS, TiffField.SHORT, 8L * volume.type().bytes())
        .add(Tag.COMPRESSION, TiffField.SHORT, DEFLATE)
        .add(Tag.PHOTOMETRIC, TiffField.SHORT, 1)
        .add(Tag.STRIP_OFFSETS, word == 8 ? TiffField.LONG8 : TiffField.LONG, offsets[z])
        .add(Tag.SAMPLES, TiffField.SHORT, 1)
        .add(Tag.ROWS_PER_STRIP, TiffField.LONG, rows)
        .add(Tag.STRIP_BYTES, TiffField.LONG, Arrays.stream(lengths[z]).asLongStream().toArray())
        .add(Tag.X_RESOLUTION, TiffField.RATIONAL, perUnit(voxelSize.orElse(VoxelSize.UNIT).x()))
        .add(Tag.Y_RESOLUTION, TiffField.RATIONAL, perUnit(voxelSize.orElse(VoxelSize.UNIT).y()))
        .add(Tag.RESOLUTION_UNIT, TiffField.SHORT, 1)
        .add(Tag.SAMPLE_FORMAT, TiffField.SHORT, format);
  }

  /** OME-XML where the file's name promises it, and otherwise ImageJ's. */
  private String description(Path file) {
    Size size = volume.size();
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ome\\.tiff?")) {
      return "ImageJ=1.11a\nimages="
          + size.z()
          + "\nslices="
          + size.z()
          + "\n"
          + voxelSize.map(v -> "unit=micron\nspacing=" + Decimals.exact(v.z()) + "\n").orElse("");
    }
    String type = volume.type().toString().replace("float32", "float").replace("float64", "double");
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    xml.append("<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\">");
    xml.append("<Image ID=\"Image:0\"><Pixels ID=\"Pixels:0\" DimensionOrder=\"XYZCT\"");
    xml.append(" Type=\"").append(type).append("\" SizeC=\"1\" SizeT=\"1\"");
    for (int axis = 0; axis < 3; axis++) {
      xml.append(" Size")
          .append("XYZ".charAt(axis))
          .append("=\"")
          .append(size.along(axis))
          .append('"');
      if (voxelSize.isPresent()) {
        xml.append(" PhysicalSize").append("XYZ".charAt(axis)).append("=\"");
        xml.append(Decimals.exact(voxelSize.get().along(axis))).append('"');
      }
    }
    xml.append(
        "><Channel ID=\"Channel:0:0\" SamplesPerPixel=\"1\"/><TiffData IFD=\"0\" PlaneCount=\"");
    return xml.append(size.z()).append("\"/></Pixels></Image></OME>").toString();
  }

  /** Pixels a micrometre, as the closest fraction that 31 bits allow, by continued fractions. */
  private static long[] perUnit(double pixelUm) {
    long[] before = {1, 0};
    long[] best = {0, 1};
    for (double rest = pixelUm; rest < Integer.MAX_VALUE; rest = 1 / (rest - Math.floor(rest))) {
      long whole = (long) rest;
      long[] next = {whole * best[0] + before[0], whole * best[1] + before[1]};
      if (Math.max(next[0], next[1]) > Integer.MAX_VALUE) {
        break;
      }
      before = best;
      best = next;
      if ((double) best[1] / (double) best[0] == pixelUm) {
        break;
      }
    }
    // Large terms tell a reader that the fraction is precise.
    long factor = Integer.MAX_VALUE / Math.max(best[0], best[1]);
    return new long[] {best[0] * factor, best[1] * factor};
  }
}
