import java.util.List;
import java.util.Optional;
import org.recut.io.format.Candidate;
import org.recut.io.format.Contents;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;
import org.scijava.plugin.Plugin;

/** A lab's format: the letters LAB, a byte for each side, and voxels of 16 bits. */
@Plugin(type = ImageFormat.class)
public final class LabFormat implements ImageFormat {
  private static final int HEADER_BYTES = 6;

  @Override
  public Optional<OpenImage> open(Candidate file, Selection selection) {
    if (!file.headText().startsWith("LAB")) {
      return Optional.empty();
    }
    byte[] head = file.head();
    Size size = new Size(head[3] & 0xFF, head[4] & 0xFF, head[5] & 0xFF);
    Location where = file.location();
    Voxels voxels = new Voxels(where.toString(), size, where.open());
    return Optional.of(new OpenImage(voxels, new Contents("Lab", 1, 1, 1, List.of())));
  }

  private record Voxels(String name, Size size, Blob blob) implements VolumeSource {
    @Override
    public VoxelType type() {
      return VoxelType.UINT16;
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      return Optional.of(new VoxelSize(0.6, 0.6, 1));
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.of(new Size(size.x(), size.y(), 1));
    }

    @Override
    public void read(Block into) {
      Box plane = into.box();
      int bytes = into.byteCount();
      byte[] stored = blob.bytes(HEADER_BYTES + (long) plane.z0() * bytes, bytes);
      System.arraycopy(stored, 0, into.data(), 0, bytes);
    }

    @Override
    public void close() {
      blob.close();
    }
  }
}
