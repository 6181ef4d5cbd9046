package org.recut.io.image;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.io.bdv.BigDataViewer;
import org.recut.io.format.Candidate;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.hdf5.Hdf5;
import org.recut.io.n5.N5;
import org.recut.io.precomputed.Precomputed;
import org.recut.io.tiff.Tiff;
import org.recut.io.vaa3d.Vaa3d;
import org.recut.io.vdb.VdbImage;
import org.recut.io.zarr.Zarr;
import org.scijava.plugin.Plugin;

/** Recut's own formats, in the order in which they are tried: by content first, by name last. */
public final class BuiltInFormats {
  private static final List<String> ZARR_FILES =
      List.of("zarr.json", ".zarray", ".zgroup", ".zattrs");

  private BuiltInFormats() {}

  static boolean isFolder(Candidate it) {
    return !it.entries().isEmpty() || it.location().file().filter(Files::isDirectory).isPresent();
  }

  private static boolean isFolderNamed(Candidate it, String ending) {
    return it.location().name().toLowerCase(Locale.ROOT).endsWith(ending) && isFolder(it);
  }

  /** A TIFF file. */
  @Plugin(type = ImageFormat.class, priority = -1)
  public static final class TiffStack implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return Tiff.isFile(it.head())
          ? Optional.of(Tiff.openFile(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** An OpenVDB file. */
  @Plugin(type = ImageFormat.class, priority = -2)
  public static final class VdbFile implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return VdbImage.isFile(it.head())
          ? Optional.of(VdbImage.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** An HDF5 file, Imaris among them. */
  @Plugin(type = ImageFormat.class, priority = -3)
  public static final class Hdf5Container implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.headText().indexOf(Hdf5.SIGNATURE) % 512 == 0
          ? Optional.of(Hdf5.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** A Vaa3D file, raw or packed. */
  @Plugin(type = ImageFormat.class, priority = -4)
  public static final class Vaa3dFile implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.headText().startsWith(Vaa3d.RAW_KEY) || it.headText().startsWith(Vaa3d.PACKED_KEY)
          ? Optional.of(Vaa3d.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /**
   * The metadata file of a chunked image, since a dialog that picks files cannot pick its folder.
   */
  @Plugin(type = ImageFormat.class, priority = -5)
  public static final class FolderMetadata implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.isFile()
              && (ZARR_FILES.contains(it.location().name())
                  || List.of(N5.ATTRIBUTES, Precomputed.INFO).contains(it.location().name()))
          ? Optional.of(Images.open(it.location().parent(), chosen, List.of()))
          : Optional.empty();
    }
  }

  /** BigDataViewer's XML file. */
  @Plugin(type = ImageFormat.class, priority = -6)
  public static final class BigDataViewerXml implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.headText().replace("\0", "").contains("<SpimData")
          ? Optional.of(BigDataViewer.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** The XML file that goes with OME-TIFF files. */
  @Plugin(type = ImageFormat.class, priority = -7)
  public static final class OmeCompanion implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.headText().contains("<OME") || it.headText().contains(":OME ")
          ? Optional.of(Tiff.openCompanion(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** An N5 container or dataset. */
  @Plugin(type = ImageFormat.class, priority = -8)
  public static final class N5Folder implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.holds(N5.ATTRIBUTES)
          ? Optional.of(N5.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** A Zarr group or array. */
  @Plugin(type = ImageFormat.class, priority = -9)
  public static final class ZarrFolder implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return ZARR_FILES.stream().anyMatch(it::holds)
          ? Optional.of(Zarr.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** Neuroglancer's precomputed format. */
  @Plugin(type = ImageFormat.class, priority = -10)
  public static final class PrecomputedFolder implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return it.holds(Precomputed.INFO)
          ? Optional.of(Precomputed.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** A folder of TIFF planes. */
  @Plugin(type = ImageFormat.class, priority = -11)
  public static final class TiffPlanes implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return !it.isFile() && Tiff.isFolder(it.entries())
          ? Optional.of(Tiff.openFolder(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** An N5 group with no metadata of its own. */
  @Plugin(type = ImageFormat.class, priority = -12)
  public static final class BareN5Group implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return isFolderNamed(it, ".n5") || it.holds("s0/" + N5.ATTRIBUTES)
          ? Optional.of(N5.open(it.location(), chosen))
          : Optional.empty();
    }
  }

  /** A Zarr group with no metadata of its own. */
  @Plugin(type = ImageFormat.class, priority = -13)
  public static final class BareZarrGroup implements ImageFormat {
    @Override
    public Optional<OpenImage> open(Candidate it, Selection chosen) {
      return isFolderNamed(it, ".zarr")
          ? Optional.of(Zarr.open(it.location(), chosen))
          : Optional.empty();
    }
  }
}
