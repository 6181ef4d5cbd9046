package org.recut.io.traces;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.recut.io.store.AtomicFiles;
import org.recut.io.text.Decimals;
import org.recut.io.text.Xml;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * Writes trees as a gzipped SNT file, which unlike SWC tells SNT its calibration.
 *
 * @param image the size of the image that the trees lie in
 * @param unit what the trees and the voxel size are in, as SNT should show it
 */
public record TracesWriter(Size image, VoxelSize voxelSize, String unit) {
  private static final int PLACES = 6;

  /** For trees in micrometres. */
  public TracesWriter(Size image, VoxelSize voxelSize) {
    this(image, voxelSize, "\u00b5m");
  }

  /** Writes a file atomically. Each tree's paths are named after it, in the map's order. */
  public void write(Path file, Map<String, Forest> trees) {
    AtomicFiles.stream(
        file,
        stream -> {
          try (Writer out =
              new OutputStreamWriter(
                  new GZIPOutputStream(stream, 1 << 16), StandardCharsets.UTF_8)) {
            out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<tracings>\n");
            out.write("  <samplespacing x=\"" + Decimals.exact(voxelSize.x()));
            out.write("\" y=\"" + Decimals.exact(voxelSize.y()));
            out.write("\" z=\"" + Decimals.exact(voxelSize.z()));
            out.write("\" units=\"" + Xml.escape(unit) + "\"/>\n");
            out.write("  <imagesize width=\"" + image.x() + "\" height=\"" + image.y());
            out.write("\" depth=\"" + image.z() + "\"/>\n");
            int nextId = 0;
            for (Map.Entry<String, Forest> tree : trees.entrySet()) {
              nextId = writePaths(out, tree.getKey(), tree.getValue().depthFirst(), nextId);
            }
            out.write("</tracings>\n");
          }
        });
  }

  /** A path is a run of nodes of one type, each the first child of the one before. */
  private int writePaths(Writer out, String name, Forest forest, int firstId) throws IOException {
    int[] pathOf = new int[forest.size()];
    int[] indexOf = new int[forest.size()];
    int id = firstId;
    StringBuilder text = new StringBuilder();
    for (int node = 0; node < forest.size(); id++) {
      int joint = forest.parent(node);
      int type = forest.type(node);
      text.append("  <path id=\"").append(id).append("\" swctype=\"").append(type);
      text.append("\" name=\"").append(Xml.escape(name));
      text.append(id == firstId ? "" : " (" + (id - firstId) + ")")
          .append("\" usefitted=\"false\"");
      int index = 0;
      if (joint == Forest.NONE) {
        text.append(" primary=\"true\">\n");
      } else {
        // SNT draws and measures a branch from its own first point, so that is the joint.
        text.append(" startson=\"").append(pathOf[joint]).append("\" startsindex=\"");
        text.append(indexOf[joint]).append("\" " + TracesReader.REPEATS_JOIN + "=\"true\"");
        triple(text, "starts", "", forest.position(joint), PLACES);
        point(text.append(">\n"), forest, joint, node);
        index++;
      }
      do {
        pathOf[node] = id;
        indexOf[node] = index++;
        point(text, forest, node, node);
        out.append(text);
        text.setLength(0);
        node++;
      } while (node < forest.size()
          && forest.parent(node) == node - 1
          && forest.type(node) == type);
      out.write("  </path>\n");
    }
    return id;
  }

  /** A point at one node with the radius and direction of another. SNT wants both or neither. */
  private void point(StringBuilder text, Forest forest, int at, int like) {
    Point place = forest.position(at);
    Point voxel =
        new Point(place.x() / voxelSize.x(), place.y() / voxelSize.y(), place.z() / voxelSize.z());
    int parent = forest.parent(like);
    Point step =
        parent == Forest.NONE ? Point.ORIGIN : forest.position(like).minus(forest.position(parent));
    triple(text.append("    <point"), "", "", voxel, 0);
    triple(text, "", "d", place, PLACES);
    triple(text, "t", "", step.length() > 0 ? step.unit() : new Point(1, 0, 0), 3);
    Decimals.append(text.append(" r=\""), forest.radius(like), PLACES).append("\"/>\n");
  }

  private static void triple(StringBuilder text, String before, String after, Point p, int places) {
    double[] values = {p.x(), p.y(), p.z()};
    for (int axis = 0; axis < 3; axis++) {
      text.append(' ').append(before).append("xyz".charAt(axis)).append(after).append("=\"");
      Decimals.append(text, values[axis], places).append('"');
    }
  }
}
