package org.recut.pipeline.tiles;

import org.recut.volume.Tiles;

/**
 * The content of {@code tiles.json}.
 *
 * @param id the name of the folder in {@code tiles/} that has each tile's files
 * @param mostVoxels the most foreground that any tile sees
 */
public record TileIndex(int formatVersion, String id, Tiles tiles, int mostVoxels) {
  public static final int VERSION = 1;

  public TileIndex {
    if (!isId(id)) {
      throw new IllegalArgumentException("a folder of tiles is not called " + id);
    }
  }

  /** Whether Recut gives this name to folders of tiles. */
  public static boolean isId(String name) {
    return name.matches("([0-9a-f]{8}){1,2}");
  }
}
