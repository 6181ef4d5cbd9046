package org.recut.fiji.bound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.cell.AbstractCellImg;
import net.imglib2.img.cell.Cell;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.io.chunked.Chunks;
import org.recut.io.chunked.Folders;
import org.recut.io.format.Candidate;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.n5.N5;
import org.recut.io.store.Location;

/**
 * N5 through n5-imglib2, and so with every compression that Fiji has. Axes, levels and calibration
 * are read as on the command line, since N5 itself defines none of them.
 */
public final class N5Format implements ImageFormat {
  @Override
  public Optional<OpenImage> open(Candidate candidate, Selection selection) {
    Location location = candidate.location();
    boolean container = location.file().isPresent() && candidate.holds(N5.ATTRIBUTES);
    return container
        ? Optional.of(N5.open(location, selection, (folder, array) -> Cells.of(folder)))
        : Optional.empty();
  }

  /** A dataset's chunks, as the cells of the image that n5-imglib2 makes of it. */
  private record Cells(Location folder, AbstractCellImg<?, ?, ?, ?> image) implements Chunks {
    static Cells of(Location folder) {
      try {
        Object reader =
            Signature.N5_READER.create(folder.file().orElseThrow().toAbsolutePath().toString());
        // The volume's own cache keeps the chunks, so this one need hold no more than the last.
        return new Cells(
            folder, (AbstractCellImg<?, ?, ?, ?>) Signature.N5_OPEN.create(reader, "/", 1));
      } catch (RuntimeException e) {
        throw refused(folder, e);
      }
    }

    private static BadInputException refused(Location what, Throwable fault) {
      Throwable cause = fault;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return new BadInputException(
          what,
          "Fiji's N5 library cannot read it (" + cause + ")",
          "Check that it is whole, and that Fiji has its compression",
          fault);
    }

    @Override
    public long @Nullable [] load(long[] position, byte[] into) {
      if (!exists(position)) {
        return null;
      }
      Cell<?> cell;
      try {
        cell = image.getCells().getAt(position);
      } catch (RuntimeException e) {
        throw refused(file(position), e);
      }
      Object values = ((ArrayDataAccess<?>) cell.getData()).getCurrentStorageArray();
      ByteBuffer bytes = ByteBuffer.wrap(into).order(ByteOrder.LITTLE_ENDIAN);
      if (values instanceof byte[] array) {
        bytes.put(array);
      } else if (values instanceof short[] array) {
        bytes.asShortBuffer().put(array);
      } else if (values instanceof int[] array) {
        bytes.asIntBuffer().put(array);
      } else if (values instanceof long[] array) {
        bytes.asLongBuffer().put(array);
      } else if (values instanceof float[] array) {
        bytes.asFloatBuffer().put(array);
      } else {
        bytes.asDoubleBuffer().put((double[]) values);
      }
      long[] sides = new long[position.length];
      Arrays.setAll(sides, cell::dimension);
      return sides;
    }

    private Location file(long[] position) {
      return folder.resolve(Folders.key(position, "/"));
    }

    @Override
    public boolean exists(long[] position) {
      return file(position).exists();
    }

    @Override
    public void list(Consumer<long[]> positions) {
      Folders.listChunks(folder, image.numDimensions(), positions);
    }
  }
}
