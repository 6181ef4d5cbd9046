package org.recut.pipeline.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.store.Location;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;

/**
 * An image that is ready to be worked on. Closing it closes its source.
 *
 * @param volume the chosen region, calibrated
 * @param warnings what had to be assumed, which the user must be shown
 */
public record InputImage(Volume volume, ImageIdentity identity, List<String> warnings)
    implements AutoCloseable {

  /**
   * What to take of an image.
   *
   * @param voxelSize overrides the image's own
   * @param region in voxels; what lies beyond the image is left out
   */
  public record Choice(Selection selection, Optional<VoxelSize> voxelSize, Optional<Box> region) {
    /** All of the first volume, as it is calibrated. */
    public static final Choice DEFAULT =
        new Choice(Selection.DEFAULT, Optional.empty(), Optional.empty());
  }

  /**
   * How images are opened: Fiji has more formats, and a cache of its own.
   *
   * @param formats tried before the built-in ones
   */
  public record Opener(List<ImageFormat> formats, CacheFactory caches) {
    /** Recut's own formats and cache. */
    public static final Opener PLAIN = new Opener(List.of(), CacheFactory.LEAST_RECENTLY_USED);

    /** Opens a file or a folder. */
    public InputImage open(Path path, Choice choice) {
      OpenImage source = Images.open(Location.of(path), choice.selection, formats);
      return wrap(
          source, path.toAbsolutePath().normalize() + "", Fingerprints.ofImage(path), choice);
    }

    /** Opens an image in any store. */
    public InputImage open(Location image, Choice choice) {
      if (image.file().isPresent()) {
        return open(image.file().get(), choice);
      }
      OpenImage source = Images.open(image, choice.selection, formats);
      return wrap(source, image.toString(), image.store().fingerprint(image.key()), choice);
    }

    /** Takes over an image that is open already, and that is in this file if one is given. */
    public InputImage wrap(VolumeSource source, Optional<Path> file, Choice choice) {
      return wrap(
          source,
          file.map(path -> path.toAbsolutePath().normalize().toString()).orElse(""),
          file.map(Fingerprints::ofImage).orElse(""),
          choice);
    }

    /** Takes over an image from anywhere; see {@link ImageIdentity} for the two texts. */
    public InputImage wrap(VolumeSource source, String path, String fingerprint, Choice choice) {
      Box region = choice.region.orElse(source.size().box()).intersect(source.size().box());
      if (region.isEmpty()) {
        source.close();
        throw new BadInputException(
            source.name(),
            "the region lies outside its " + source.size() + " voxels",
            "Give --region X0,Y0,Z0,X1,Y1,Z1 in voxels from 0");
      }
      Optional<VoxelSize> known = choice.voxelSize.or(source::voxelSize);
      VoxelSize voxel = known.orElse(VoxelSize.UNIT);
      List<String> warnings = new ArrayList<>();
      if (source instanceof OpenImage file) {
        warnings.addAll(file.contents().warnings());
      }
      if (known.isEmpty()) {
        warnings.add(uncalibrated(source.name(), "1"));
      }
      return new InputImage(
          Volume.of(source, caches, Volume.defaultCacheBytes()).withVoxelSize(voxel).crop(region),
          new ImageIdentity(
              source.name(),
              path,
              fingerprint,
              choice.selection,
              source.size(),
              source.type(),
              region,
              voxel,
              known.isPresent()),
          List.copyOf(warnings));
    }
  }

  /** This image at another voxel size than 1 um, if nobody has given it one. */
  public InputImage assuming(VoxelSize usual) {
    if (identity.calibrated()) {
      return this;
    }
    List<String> said = new ArrayList<>(warnings);
    said.remove(uncalibrated(identity.name(), "1"));
    said.add(uncalibrated(identity.name(), usual.x() + " x " + usual.y() + " x " + usual.z()));
    return new InputImage(
        volume.withVoxelSize(usual),
        new ImageIdentity(
            identity.name(),
            identity.path(),
            identity.fingerprint(),
            identity.selection(),
            identity.size(),
            identity.type(),
            identity.region(),
            usual,
            false),
        List.copyOf(said));
  }

  private static String uncalibrated(String name, String assumedUm) {
    return name
        + " has no voxel size, so "
        + assumedUm
        + " um is assumed. Give the true one with --voxel-size X,Y,Z: all lengths depend on it.";
  }

  @Override
  public void close() {
    volume.close();
  }
}
