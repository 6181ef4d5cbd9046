package org.recut.io.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recut.io.chunked.Axes;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.ChunkedSource;
import org.recut.io.chunked.Chunks;
import org.recut.io.codec.ChunkFilter;
import org.recut.io.codec.Codec;
import org.recut.io.format.Limits;
import org.recut.io.format.RawSource;
import org.recut.io.format.Selection;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A dataset of numbers. jHDF says where its values are, and Recut reads and unpacks them. */
record Hdf5Array(String name, DatasetBase dataset, long[] shape, VoxelType type) {
  private static final int MAX_FILTERS = 8;

  // Kinds of chunk index.
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  static Hdf5Array of(Node node, Object file) {
    if (!(node instanceof DatasetBase dataset)) {
      throw FileFaults.damaged(file, node.getPath() + " is not a dataset");
    }
    long[] shape = dataset.getDimensionsAsLong();
    ChunkedArray.rank(shape.length, file);
    for (long side : shape) {
      Limits.count(side, Limits.MAX_SIDE, "voxels a side", file);
    }
    DataType stored = dataset.getDataType();
    String kind =
        stored instanceof FixedPoint whole ? (whole.isSigned() ? "int" : "uint") : "float";
    String type =
        isNumeric(dataset) ? kind + 8 * stored.getSize() : stored.getClass().getSimpleName();
    return new Hdf5Array(file.toString(), dataset, shape, ChunkedArray.type(type, file));
  }

  static boolean isNumeric(DatasetBase dataset) {
    return dataset.getDataType() instanceof FixedPoint
        || dataset.getDataType() instanceof FloatingPoint;
  }

  Hdf5Array as(VoxelType other) {
    return new Hdf5Array(name, dataset, shape, other);
  }

  /** The chosen volume, out to a size that is no larger than the dataset's. */
  VolumeSource open(Axes axes, Selection selection, Size size, Optional<VoxelSize> voxelSize) {
    // Through an external link, the values are in another file than the one that was named.
    Blob file = Location.of(dataset.getFileAsPath()).open();
    try {
      HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
      if (dataset instanceof ChunkedDatasetBase chunked) {
        long[] sides = Arrays.stream(chunked.getChunkDimensions()).asLongStream().toArray();
        ChunkedArray array = array(Arrays.copyOf(sides, shape.length));
        Chunks chunks =
            new Hdf5Chunks(file, array, index(chunked, array, file, storage), filters(), order());
        return new ChunkedSource(name, array, chunks, axes, selection, size, voxelSize);
      }
      if (!(dataset instanceof ContiguousDataset contiguous)) {
        throw Codec.unsupported("compact layout", name);
      }
      long start =
          contiguous.getDataAddress() < 0
              ? -1
              : storage.getUserBlockSize() + contiguous.getDataAddress();
      if (start >= 0) {
        file.require(start, stride(-1));
      }
      if (start >= 0 && axes.roles().endsWith("yx") && size.x() == shape[shape.length - 1]) {
        long first =
            start
                + selection.channelOf((int) axes.along('c', shape), name) * stride(axes.of('c'))
                + selection.timepointOf((int) axes.along('t', shape), name) * stride(axes.of('t'));
        return new RawSource(
            name, size, type, voxelSize, file, first, stride(axes.of('z')), order());
      }
      ChunkedArray array = array(Slabs.sides(shape));
      return new ChunkedSource(
          name, array, new Slabs(file, array, start, order()), axes, selection, size, voxelSize);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The bytes from one step along an axis to the next; for -1, those of the whole dataset. */
  private long stride(int axis) {
    return Arrays.stream(shape, axis + 1, shape.length).reduce(type.bytes(), Math::multiplyExact);
  }

  private ChunkedArray array(long[] chunk) {
    double fill = dataset.getFillValue() instanceof Number number ? number.doubleValue() : 0;
    return new ChunkedArray(
        name, shape, chunk, ChunkedArray.lastAxisFastest(shape.length), type, fill);
  }

  private ByteOrder order() {
    return ((OrderedDataType) dataset.getDataType()).getByteOrder();
  }

  private ChunkIndex index(
      ChunkedDatasetBase chunked, ChunkedArray array, Blob file, HdfBackingStorage storage) {
    ObjectHeader header = dataset.getHeader();
    if (header.hasMessageOfType(ChunkedDataLayoutMessage.class)
        && storage.getSizeOfOffsets() == 8) {
      long root = header.getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress();
      return new ChunkTree(file, storage.getUserBlockSize(), root, shape.length);
    }
    if (header.hasMessageOfType(ChunkedDataLayoutMessageV4.class)) {
      ChunkedDataLayoutMessageV4 layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
      int kind = layout.getIndexingType();
      boolean wide = storage.getSizeOfOffsets() == 8 && storage.getSizeOfLengths() == 8;
      if ((kind == FIXED_ARRAY || kind == EXTENSIBLE_ARRAY) && wide && layout.getAddress() >= 0) {
        return new ChunkTable(
            file, storage.getUserBlockSize(), layout.getAddress(), array, dataset.getMaxSize());
      }
      if (kind >= IMPLICIT
          && kind <= EXTENSIBLE_ARRAY
          && layout.getAddress() >= 0
          && !Arrays.equals(shape, dataset.getMaxSize())) {
        throw Codec.unsupported("chunk index " + kind + " of a dataset that can grow", name);
      }
    }
    return ChunkIndex.loaded(chunked, storage.getUserBlockSize());
  }

  private List<ChunkFilter> filters() {
    List<ChunkFilter> filters = new ArrayList<>();
    ObjectHeader header = dataset.getHeader();
    if (header.hasMessageOfType(FilterPipelineMessage.class)) {
      for (FilterPipelineMessage.FilterInfo info :
          header.getMessageOfType(FilterPipelineMessage.class).getFilters()) {
        filters.add(Hdf5Chunks.filter(info, type.bytes(), name));
        Limits.count(filters.size(), MAX_FILTERS, "filters", name);
      }
    }
    return filters;
  }
}
