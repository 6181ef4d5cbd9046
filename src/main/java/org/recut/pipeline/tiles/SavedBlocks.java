package org.recut.pipeline.tiles;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.grid.LeafBytes;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * One file of a dense pass that is under way: the raw signal of some blocks, cell by cell, so that
 * a tile reads only what it sees. It holds the cells, their sealed index, and that index's length.
 *
 * @param blocks those whose signal is all in the file
 */
record SavedBlocks(List<Box> blocks, List<Section> sections) {
  static final Size CELL = new Size(128, 128, 128);
  static final String ENDING = ".blocks";

  private static final int SECTION_BYTES = Long.BYTES + 7 * Integer.BYTES;
  private static final int BLOCK_BYTES = 6 * Integer.BYTES;

  /** Where the leaves of one cell are. */
  record Section(Path file, Voxel cell, long offset, int bytes, int voxels, int leaves, int sum) {
    /** Empty if the file has changed. */
    Optional<Leaves> read(Blob open) {
      byte[] content = open.bytes(offset, bytes);
      return Sealed.checksum(content, bytes) == sum
          ? Optional.of(LeafBytes.decode(content))
          : Optional.empty();
    }
  }

  static SavedBlocks write(Path file, List<Box> blocks, List<Leaves> signal) {
    List<Section> sections = new ArrayList<>();
    SavedBlocks saved = new SavedBlocks(blocks, sections);
    AtomicFiles.stream(
        file,
        out -> {
          long offset = 0;
          for (Map.Entry<Voxel, Leaves> cell : LeafBytes.byCell(signal, CELL).entrySet()) {
            Leaves leaves = cell.getValue();
            byte[] bytes = LeafBytes.encode(leaves);
            int sum = Sealed.checksum(bytes, bytes.length);
            sections.add(
                new Section(
                    file,
                    cell.getKey(),
                    offset,
                    bytes.length,
                    leaves.voxelCount(),
                    leaves.leafCount(),
                    sum));
            out.write(bytes);
            offset += bytes.length;
          }
          byte[] index = Sealed.seal(saved.index());
          out.write(index);
          out.write(ByteBuffer.allocate(Integer.BYTES).putInt(index.length).array());
        });
    return saved;
  }

  private byte[] index() {
    ByteBuffer out =
        ByteBuffer.allocate(
            Integer.BYTES + BLOCK_BYTES * blocks.size() + SECTION_BYTES * sections.size());
    out.putInt(blocks.size());
    for (Box it : blocks) {
      out.putInt(it.x0()).putInt(it.y0()).putInt(it.z0());
      out.putInt(it.x1()).putInt(it.y1()).putInt(it.z1());
    }
    for (Section it : sections) {
      out.putInt(it.cell.x()).putInt(it.cell.y()).putInt(it.cell.z()).putLong(it.offset);
      out.putInt(it.bytes).putInt(it.voxels).putInt(it.leaves).putInt(it.sum);
    }
    return out.array();
  }

  /** Reads the index, and checks all of the file; empty if it is damaged. */
  static Optional<SavedBlocks> read(Path file) {
    try (Blob blob = Location.of(file).open()) {
      long end = blob.size() - Integer.BYTES;
      int length = ByteBuffer.wrap(blob.bytes(end, Integer.BYTES)).getInt();
      return Sealed.open(blob.bytes(end - length, length))
          .map(index -> parse(index, file))
          .filter(saved -> saved.sections.stream().allMatch(it -> it.read(blob).isPresent()));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private static SavedBlocks parse(ByteBuffer in, Path file) {
    List<Box> blocks = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      blocks.add(
          new Box(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()));
    }
    List<Section> sections = new ArrayList<>();
    while (in.hasRemaining()) {
      Voxel cell = new Voxel(in.getInt(), in.getInt(), in.getInt());
      sections.add(
          new Section(
              file, cell, in.getLong(), in.getInt(), in.getInt(), in.getInt(), in.getInt()));
    }
    return new SavedBlocks(blocks, sections);
  }
}
