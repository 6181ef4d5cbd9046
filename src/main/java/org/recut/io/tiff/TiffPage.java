package org.recut.io.tiff;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.io.codec.Codec;
import org.recut.io.format.Limits;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/**
 * How one two-dimensional image is laid out. A segment is a strip or a tile.
 *
 * @param interleaved how many samples a segment holds for each pixel
 * @param run where the first voxel is, if the page is one uncompressed run of rows for each sample;
 *     otherwise {@link #SCATTERED}
 * @param levels the directories of the page's coarser versions
 */
record TiffPage(
    Size size,
    VoxelType type,
    int samples,
    int interleaved,
    boolean colour,
    Encoding encoding,
    Segments segments,
    long run,
    @Nullable TiffField levels) {
  static final long SCATTERED = -1;

  private static final int RGB = 2;
  private static final int MAX_SAMPLES = 1024;
  private static final int MAX_SEGMENTS = 1 << 24;
  private static final String RESAVE =
      "Open it in Fiji (through Bio-Formats) and save it as an 8-, 16- or 32-bit TIFF";

  /** What was done to the voxels of each segment. */
  record Encoding(Codec codec, int predictor, ByteOrder order) {}

  /** The lattice of segments, and where each is. Tiles are padded at the edges; strips are not. */
  record Segments(
      int width,
      int height,
      int across,
      int down,
      boolean tiled,
      TiffField offsets,
      TiffField lengths) {}

  static TiffPage of(Directory directory) {
    Blob file = directory.file();
    Size size =
        Limits.size(
            directory.number(Tag.WIDTH, 0), directory.number(Tag.HEIGHT, 0), 1, file.name());
    int samples =
        Limits.count(directory.number(Tag.SAMPLES, 1), MAX_SAMPLES, "samples", file.name());
    int interleaved = directory.number(Tag.PLANAR, 1) == 2 ? 1 : samples;
    Encoding encoding = encoding(directory);
    VoxelType type = type(directory);
    Segments segments = segments(directory, size);
    long claimed = (long) segments.across * segments.down * (samples / interleaved);
    int count = Limits.count(claimed, MAX_SEGMENTS, "strips or tiles", file.name());
    long run = SCATTERED;
    if (encoding.codec == Codec.RAW && encoding.predictor == 1 && !segments.tiled) {
      run = run(file, segments, count, size, (long) interleaved * type.bytes());
    }
    if (run == SCATTERED) {
      Limits.chunkBytes(file.name(), segments.width, segments.height, interleaved, type.bytes());
      file.require(
          segments.offsets.value(file, count - 1), segments.lengths.value(file, count - 1));
    } else {
      Limits.chunkBytes(file.name(), size.x(), samples, type.bytes());
      file.require(run, size.voxels() * samples * type.bytes());
    }
    boolean colour = samples > 1 && directory.number(Tag.PHOTOMETRIC, 1) == RGB;
    TiffField levels = directory.field(Tag.SUB_DIRECTORIES);
    return new TiffPage(size, type, samples, interleaved, colour, encoding, segments, run, levels);
  }

  /** The bytes of all samples, uncompressed. */
  long bytes() {
    return size.voxels() * samples * type.bytes();
  }

  /** The page that lies so many pages further on, in a file that describes only its first. */
  TiffPage following(int pages) {
    long moved = run + pages * bytes();
    return new TiffPage(size, type, samples, interleaved, colour, encoding, segments, moved, null);
  }

  /** Whether the two can be planes of one volume. */
  boolean matches(TiffPage other) {
    return size.x() == other.size.x()
        && size.y() == other.size.y()
        && type == other.type
        && samples == other.samples;
  }

  /** The size and type, for messages. */
  String shape() {
    return size.x() + " x " + size.y() + " " + type + (samples > 1 ? " x " + samples : "");
  }

  private static long run(Blob file, Segments strips, int count, Size size, long pixelBytes) {
    if (count > Limits.MAX_SIDE) {
      return SCATTERED;
    }
    long[] offsets = strips.offsets.values(file, 0, count);
    for (int i = 1; i < count; i++) {
      long row = (long) (i / strips.down) * size.y() + (long) (i % strips.down) * strips.height;
      if (offsets[i] != offsets[0] + row * size.x() * pixelBytes) {
        return SCATTERED;
      }
    }
    return offsets[0] > 0 ? offsets[0] : SCATTERED;
  }

  private static Segments segments(Directory directory, Size size) {
    String name = directory.file().name();
    boolean tiled = directory.field(Tag.TILE_WIDTH) != null;
    long rows = directory.number(Tag.ROWS_PER_STRIP, 0);
    Size segment =
        tiled
            ? Limits.size(
                directory.number(Tag.TILE_WIDTH, 0), directory.number(Tag.TILE_HEIGHT, 0), 1, name)
            : new Size(size.x(), rows < 1 || rows > size.y() ? size.y() : (int) rows, 1);
    TiffField offsets = directory.field(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    TiffField lengths = directory.field(tiled ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    if (offsets == null) {
      throw FileFaults.damaged(name, "a page does not say where its pixels are");
    }
    if (lengths == null) {
      // Old writers leave out the length of a lone strip.
      lengths = TiffField.of(directory.file().size() - offsets.value(directory.file(), 0));
    }
    int across = (size.x() + segment.x() - 1) / segment.x();
    int down = (size.y() + segment.y() - 1) / segment.y();
    return new Segments(segment.x(), segment.y(), across, down, tiled, offsets, lengths);
  }

  private static Encoding encoding(Directory directory) {
    int compression = (int) directory.number(Tag.COMPRESSION, 1);
    Codec codec =
        switch (compression) {
          case 1 -> Codec.RAW;
          case 5 -> Codec.LZW;
          case 8, 32946 -> Codec.DEFLATE;
          case 32773 -> Codec.PACKBITS;
          case 50000 -> Codec.ZSTD;
          default -> throw unsupported(directory, compressionName(compression) + " compression");
        };
    long predictor = directory.number(Tag.PREDICTOR, 1);
    if (predictor < 1 || predictor > Predictor.FLOATING_POINT) {
      throw unsupported(directory, "predictor " + predictor);
    }
    if (directory.number(Tag.FILL_ORDER, 1) == 2) {
      throw unsupported(directory, "reversed bit order");
    }
    if (directory.number(Tag.DEPTH, 1) > 1) {
      throw unsupported(directory, "a three-dimensional page (ImageDepth)");
    }
    if (directory.number(Tag.PHOTOMETRIC, 1) == 6) {
      throw unsupported(directory, "YCbCr colour");
    }
    return new Encoding(codec, (int) predictor, directory.order());
  }

  private static String compressionName(int code) {
    return switch (code) {
      case 2, 3, 4 -> "CCITT fax";
      case 6, 7 -> "JPEG";
      case 33003, 33004, 33005, 34712 -> "JPEG 2000";
      case 22610, 34934 -> "JPEG XR";
      case 34925 -> "LZMA";
      case 50001 -> "WebP";
      case 50002 -> "JPEG XL";
      default -> "type " + code;
    };
  }

  private static VoxelType type(Directory directory) {
    long bits = directory.number(Tag.BITS, 1);
    long format = directory.number(Tag.SAMPLE_FORMAT, 1);
    String kind = format == 2 ? "int" : format == 3 ? "float" : format > 4 ? "complex" : "uint";
    for (VoxelType type : VoxelType.values()) {
      if (type.toString().equals(kind + bits)) {
        return type;
      }
    }
    throw unsupported(directory, "the " + bits + "-bit pixel type " + kind + bits);
  }

  private static BadInputException unsupported(Directory directory, String what) {
    return new BadInputException(directory.file().name(), what + " is not supported", RESAVE);
  }
}
