package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.recut.base.Monitor;
import org.recut.base.Release;
import org.recut.io.format.Selection;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Listing;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.TileIndex;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/**
 * Where a segment stage that is under way keeps what it has done. The folders are named after all
 * that their content depends on, so a killed run finds them again and no other run takes them up.
 *
 * @param blocks a hidden folder for the raw signal
 * @param tiles readies the run folder for the tiles' files, and gives the folder for them
 */
public record Workplace(Path blocks, Supplier<Path> tiles) {
  private static final String PREFIX = ".recut-segment-";

  /** Where a plan's tasks leave their pieces. */
  private static final String PIECES = "pieces";

  /** All that a block's signal depends on. An image with no fingerprint is never met twice. */
  record Key(
      String recutVersion,
      Approach approach,
      String file,
      Selection selection,
      Box region,
      VoxelSize voxel,
      long once) {}

  static Workplace of(RunFolder run, Manifest manifest, Approach approach, Monitor monitor) {
    ImageIdentity image = manifest.input();
    long once = image.fingerprint().isEmpty() ? System.nanoTime() : 0;
    String key =
        RunJson.text(
            new Key(
                Release.VERSION,
                approach,
                image.fingerprint(),
                image.selection(),
                image.region(),
                image.voxelSizeUm(),
                once));
    String blocks = PREFIX + Fingerprints.of(key);
    if (Listing.all(run.path()).stream()
        .anyMatch(it -> it.startsWith(PREFIX) && !it.equals(blocks))) {
      monitor.warn(
          "This run was begun by another release of Recut, or with another image or other settings, so its saved parts are done again.");
    }
    // The tiles of a run that is being replaced stay whole until the new ones are.
    String id =
        Fingerprints.of(
            key
                + approach.tiles(image, manifest.settings())
                + manifest.settings().get(Settings.MAX_GAP_UM)
                + run.checksum(RunFiles.TILE_INDEX));
    return new Workplace(
        run.path().resolve(blocks),
        () -> {
          if (!Files.exists(run.path().resolve(RunFiles.MANIFEST))) {
            run.publish(name -> false, into -> {});
          }
          return run.path().resolve(RunFiles.TILES).resolve(id);
        });
  }

  /** Once a segment stage is entered: removes all but its own tiles, and those of a plan. */
  static void tidy(Path run, Optional<TileIndex> own) {
    for (String name : Listing.all(run)) {
      if (name.startsWith(PREFIX)) {
        AtomicFiles.deleteTree(run.resolve(name));
      }
    }
    Path tiles = run.resolve(RunFiles.TILES);
    for (String id : Listing.visible(tiles)) {
      if (TileIndex.isId(id)
          && own.filter(it -> it.id().equals(id)).isEmpty()
          && !Files.exists(run.resolve(PIECES).resolve(id))) {
        AtomicFiles.deleteTree(tiles.resolve(id));
      }
    }
    if (Files.isDirectory(tiles) && Listing.all(tiles).isEmpty()) {
      AtomicFiles.deleteTree(tiles);
    }
  }
}
