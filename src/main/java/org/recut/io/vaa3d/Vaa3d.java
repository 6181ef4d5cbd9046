package org.recut.io.vaa3d;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.recut.io.codec.Codec;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.RawSource;
import org.recut.io.format.Selection;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelType;

/**
 * Opens {@code .v3draw} and {@code .v3dpbd}: a key, a byte order, the bytes of a voxel and the
 * sides along x, y, z and channel, then the voxels in that order. Neither has a calibration.
 */
public final class Vaa3d {
  /** How a raw file starts. */
  public static final String RAW_KEY = "raw_image_stack_by_hpeng";

  /** How a packed file starts. */
  public static final String PACKED_KEY = "v3d_volume_pkbitdf_encod";

  private static final int SIDES_AT = 27;
  private static final int HEADER_BYTES = SIDES_AT + 16;

  /** The oldest files give their sides in 16 bits. */
  private static final int SHORT_HEADER_BYTES = SIDES_AT + 8;

  private Vaa3d() {}

  public static OpenImage open(Location file, Selection selection) {
    selection.requireNoDataset(file);
    selection.timepointOf(1, file);
    selection.levelOf(1, file);
    Blob blob = file.open();
    try {
      return open(blob, selection);
    } catch (RuntimeException e) {
      blob.close();
      throw e;
    }
  }

  private static OpenImage open(Blob blob, Selection selection) {
    String name = blob.name();
    byte[] head = blob.bytes(0, HEADER_BYTES);
    boolean packed = new String(head, StandardCharsets.ISO_8859_1).startsWith(PACKED_KEY);
    byte endian = head[RAW_KEY.length()];
    if (endian != 'L' && endian != 'B') {
      throw FileFaults.damaged(name, "its header names no byte order");
    }
    ByteBuffer header =
        ByteBuffer.wrap(head).order(endian == 'L' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int code = header.getShort(SIDES_AT - 2);
    if (code != 1 && code != 2 && (code != 4 || packed)) {
      throw Codec.unsupported("Vaa3D data type " + code, name);
    }
    VoxelType type = code == 1 ? VoxelType.UINT8 : code == 2 ? VoxelType.UINT16 : VoxelType.FLOAT32;
    double shortBytes = code;
    for (int axis = 0; axis < 4; axis++) {
      shortBytes *= header.getChar(SIDES_AT + 2 * axis);
    }
    boolean old = !packed && SHORT_HEADER_BYTES + shortBytes == (double) blob.size();
    long[] sides = new long[4];
    for (int axis = 0; axis < sides.length; axis++) {
      sides[axis] = old ? header.getChar(SIDES_AT + 2 * axis) : header.getInt(SIDES_AT + 4 * axis);
    }
    Size size = Limits.size(sides[0], sides[1], sides[2], name);
    int channels = Limits.count(sides[3], 1024, "channels", name);
    int channel = selection.channelOf(channels, name);
    int start = old ? SHORT_HEADER_BYTES : HEADER_BYTES;
    long channelBytes = size.voxels() * code;
    // No run is packed to less than a 64th.
    blob.require(start, channels * (packed ? channelBytes / 64 : channelBytes));
    VolumeSource source =
        packed
            ? new PackedSource(blob, start, header.order(), size, type, channel)
            : new RawSource(
                name,
                size,
                type,
                Optional.empty(),
                blob,
                start + channel * channelBytes,
                channelBytes / size.z(),
                header.order());
    return new OpenImage(
        source, new Contents(packed ? "Vaa3D PBD" : "Vaa3D raw", channels, 1, 1, List.of()));
  }
}
