package org.recut.trace.somas;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.recut.base.IntList;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * Says where a body of each size could be, without reading the image: wherever the foreground,
 * binned to that size, lies on nearly all sides within a plane. That holds in a solid body and in a
 * mere rim, and not along a neurite.
 */
final class Sites {
  /** Bodies are sought from a little above the smallest soma, which an outline can shrink to... */
  private static final double LEAST_RADIUS_UM = 2.2;

  /** ...up to this radius... */
  private static final double MOST_RADIUS_UM = 18;

  /** ...and, in case the voxel size is wrong or unknown, at least up to these bins. */
  private static final int CALIBRATED_BIN = 4;

  private static final int UNCALIBRATED_BIN = 16;

  /** The foreground is sought between these distances, in binned pixels. */
  private static final int NEAR = 2;

  private static final int FAR = 5;

  /** A site spans at most so many boards each way. */
  private static final int BOARDS = 8;

  private static final long FIRST_COLUMN = 0x0101010101010101L;

  /** Opposite directions are adjacent, since a neurite fails both of a pair. */
  private static final int[] DX = {1, -1, 0, 0, 1, -1, 1, -1};

  private static final int[] DY = {0, 0, 1, -1, 1, -1, -1, 1};

  private static final Comparator<Voxel> RASTER =
      Comparator.comparingInt(Voxel::z).thenComparingInt(Voxel::y).thenComparingInt(Voxel::x);

  /**
   * Neighbouring pixels of one plane that may be the centre of a body.
   *
   * @param bin how many of the image's pixels one of these spans
   * @param pixels x and y in turn, in binned pixels
   */
  record Site(int bin, int z, IntList pixels) {
    /** In the image's voxels. */
    Box bounds() {
      Box box = new Box(pixels.get(0), pixels.get(1), z, pixels.get(0), pixels.get(1), z + 1);
      for (int i = 0; i < pixels.size(); i += 2) {
        int x = pixels.get(i);
        int y = pixels.get(i + 1);
        box = box.union(new Box(x, y, z, x + 1, y + 1, z + 1));
      }
      return new Box(bin * box.x0(), bin * box.y0(), z, bin * box.x1(), bin * box.y1(), z + 1);
    }
  }

  /** By a leaf's place among the leaves: a board of 8 x 8 binned pixels for each of its planes. */
  private final Map<BoardKey, long[]> boards = new HashMap<>();

  private final Foreground foreground;
  private final int bin;

  /** Only every so many planes are looked at, as a body of this size spans several. */
  private final int planeStep;

  /** A leaf's place, with a hash that tells neighbours apart. */
  private record BoardKey(int x, int y, int z) {
    @Override
    public boolean equals(Object other) {
      return other instanceof BoardKey key && key.x == x && key.y == y && key.z == z;
    }

    @Override
    public int hashCode() {
      return x * 0x9E3779B1 + y * 0x85EBCA77 + z * 0xC2B2AE3D;
    }
  }

  private Sites(Foreground foreground, int bin, boolean calibrated) {
    this.foreground = foreground;
    this.bin = bin;
    VoxelSize voxel = foreground.voxelSize();
    // Planes of unknown spacing are nearly always farther apart than pixels.
    double planes = (calibrated ? 2 : 1) * bin * Section.pixelUm(voxel) / voxel.z();
    planeStep = Integer.highestOneBit((int) Math.max(1, Math.min(planes, lastPlane() / 3.0)));
  }

  private int lastPlane() {
    return foreground.imageSize().z() - 1;
  }

  /** The sites of every size, small ones first. */
  static List<Site> of(Foreground foreground, boolean calibrated) {
    double pixelUm = Section.pixelUm(foreground.voxelSize());
    // With no voxel size, the specks of a stack cannot be told from somas of a few voxels.
    int bin = calibrated || foreground.imageSize().z() == 1 ? 1 : 2;
    while (calibrated && Blobs.LARGEST * bin * pixelUm < LEAST_RADIUS_UM) {
      bin *= 2;
    }
    Sites level = new Sites(foreground, bin, calibrated);
    SparseGrid grid = foreground.grid();
    long[] planes = new long[EDGE];
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      for (int plane = 0; plane < EDGE; plane++) {
        planes[plane] = grid.mask(leaf, plane);
      }
      level.add(
          grid.origin(leaf, 0) / EDGE,
          grid.origin(leaf, 1) / EDGE,
          grid.origin(leaf, 2) / EDGE,
          planes,
          bin);
    }
    List<Site> sites = new ArrayList<>(level.sites());
    while (level.bin < (calibrated ? CALIBRATED_BIN : UNCALIBRATED_BIN)
        || calibrated && Blobs.LARGEST * level.bin * pixelUm < MOST_RADIUS_UM) {
      Sites coarser = new Sites(foreground, 2 * level.bin, calibrated);
      level.boards.forEach((key, finer) -> coarser.add(key.x, key.y, key.z, finer, 2));
      level = coarser;
      sites.addAll(level.sites());
    }
    return sites;
  }

  /** Adds a leaf of a level that is finer by a factor. */
  private void add(int x, int y, int z, long[] planes, int factor) {
    int shift = (y % factor * EDGE / factor) * EDGE + x % factor * EDGE / factor;
    long[] into = null;
    for (int plane = 0; plane < EDGE; plane++) {
      long board = planes[plane];
      if (board != 0 && (EDGE * z + plane) % planeStep == 0) {
        for (int left = factor; left > 1; left /= 2) {
          board = halved(board);
        }
        if (into == null) {
          into =
              boards.computeIfAbsent(
                  new BoardKey(x / factor, y / factor, z), key -> new long[EDGE]);
        }
        into[plane] |= board << shift;
      }
    }
  }

  /** A board in the first quarter of another, with a pixel set where any of its four was. */
  private static long halved(long board) {
    long bits = (board | board >>> 1 | board >>> 8 | board >>> 9) & 0x0055005500550055L;
    bits = (bits | bits >>> 1) & 0x0033003300330033L;
    bits = (bits | bits >>> 2) & 0x000F000F000F000FL;
    bits = (bits | bits >>> 8) & 0x00000F0F00000F0FL;
    return (bits | bits >>> 16) & 0x0F0F0F0FL;
  }

  private List<Site> sites() {
    Map<Voxel, Long> enclosed = new TreeMap<>(RASTER);
    long[] @Nullable [] leaves = new long[9][];
    long[] around = new long[9];
    for (BoardKey key : boards.keySet()) {
      for (int i = 0; i < 9; i++) {
        leaves[i] = boards.get(new BoardKey(key.x + i % 3 - 1, key.y + i / 3 - 1, key.z));
      }
      for (int plane = 0; plane < EDGE; plane++) {
        long centres = leaves[4][plane] == 0 ? 0 : centres(key, plane, leaves, around);
        if (centres != 0) {
          enclosed.put(new Voxel(key.x, key.y, EDGE * key.z + plane), centres);
        }
      }
    }
    Map<Voxel, Site> sites = new TreeMap<>(RASTER);
    enclosed.forEach(
        (board, centres) -> {
          Voxel tile = new Voxel(board.x() / BOARDS, board.y() / BOARDS, board.z());
          Site site = sites.computeIfAbsent(tile, t -> new Site(bin, t.z(), new IntList()));
          for (long bits = centres; bits != 0; bits &= bits - 1) {
            site.pixels.add(EDGE * board.x() + Long.numberOfTrailingZeros(bits) % EDGE);
            site.pixels.add(EDGE * board.y() + Long.numberOfTrailingZeros(bits) / EDGE);
          }
        });
    return new ArrayList<>(sites.values());
  }

  /** The pixels of a board that have foreground, or a face of the image, on enough sides. */
  private long centres(BoardKey key, int plane, long[] @Nullable [] leaves, long[] around) {
    for (int i = 0; i < 9; i++) {
      around[i] = leaves[i] == null ? 0 : leaves[i][plane];
      around[i] |= outside(key.x + i % 3 - 1, key.y + i / 3 - 1);
    }
    // One plane is cheap to search, and shows a body's rim only once.
    boolean flat = lastPlane() == 0;
    long once = 0;
    long twice = 0;
    long thrice = 0;
    long failed = outside(key.x, key.y);
    for (int d = 0; d < DX.length && failed != -1; d++) {
      boolean diagonal = d >= 4;
      long met = 0;
      for (int t = diagonal && bin == 1 ? 1 : NEAR; t <= (diagonal ? FAR - 1 : FAR); t++) {
        met |= shifted(around, t * DX[d], t * DY[d]);
      }
      failed |= (flat ? thrice : once) & ~met;
      thrice |= twice & ~met;
      twice |= once & ~met;
      once |= ~met;
    }
    return ~failed;
  }

  /** The pixels of a board that lie beyond the image. */
  private long outside(int x, int y) {
    int columns = (foreground.imageSize().x() + bin - 1) / bin - EDGE * x;
    int rows = (foreground.imageSize().y() + bin - 1) / bin - EDGE * y;
    if (x < 0 || y < 0 || columns <= 0 || rows <= 0) {
      return -1;
    }
    long right = columns >= EDGE ? 0 : (0xFF << columns & 0xFF) * FIRST_COLUMN;
    return right | (rows >= EDGE ? 0 : -1L << EDGE * rows);
  }

  /** The board whose pixels are those at an offset from the middle one's of 3 x 3. */
  private static long shifted(long[] around, int dx, int dy) {
    int row = dy < 0 ? 0 : 3;
    int down = dy & 7;
    long upper = across(around, row, dx);
    return down == 0
        ? upper
        : upper >>> EDGE * down | across(around, row + 3, dx) << EDGE * (EDGE - down);
  }

  private static long across(long[] around, int row, int dx) {
    int left = dx < 0 ? row : row + 1;
    int over = dx & 7;
    long kept = (0xFF >>> over) * FIRST_COLUMN;
    return around[left] >>> over & kept | around[left + 1] << EDGE - over & ~kept;
  }
}
