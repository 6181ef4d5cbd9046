package org.recut.io.vdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.io.format.Contents;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** An OpenVDB file as an image, so that another program's mask can be traced or converted. */
public final class VdbImage {
  private VdbImage() {}

  /** Whether a file starts as OpenVDB's do. */
  public static boolean isFile(byte[] head) {
    return head.length >= 8
        && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getLong() == VdbLayout.MAGIC;
  }

  /** Reads the whole grid, which is sparse. */
  public static OpenImage open(Location file, Selection selection) {
    selection.requireNoDataset(file);
    selection.channelOf(1, file);
    selection.timepointOf(1, file);
    selection.levelOf(1, file);
    Path path =
        file.file()
            .orElseThrow(
                () ->
                    new BadInputException(file, "OpenVDB is read only from a disk", "Download it"));
    Foreground grid = Vdb.read(path, Job.serial());
    Box at = grid.grid().bounds();
    Voxel shift = new Voxel(Math.max(0, -at.x0()), Math.max(0, -at.y0()), Math.max(0, -at.z0()));
    List<String> warnings = List.of();
    if ((shift.x() | shift.y() | shift.z()) != 0) {
      Box moved = at.shift(shift.x(), shift.y(), shift.z());
      grid =
          new Foreground(
              FloatGrid.of(grid.voxels().leaves(voxel -> true, shift, Job.serial())),
              grid.kind(),
              new Size(moved.x1(), moved.y1(), moved.z1()),
              grid.voxelSize());
      String step = shift.x() + ", " + shift.y() + ", " + shift.z();
      warnings = List.of(file + " has negative coordinates, and is moved by " + step + " voxels.");
    }
    return new OpenImage(
        new GridSource(file.toString(), grid), new Contents("OpenVDB", 1, 1, 1, warnings));
  }
}
