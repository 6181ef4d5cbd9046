package org.recut.phantom.specimen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.phantom.TrainingExample;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Micrograph;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

class SpecimenTest {
  private static final Size STACK = new Size(64, 56, 12);
  private static final Size PLANE = new Size(128, 112, 1);

  private static Size size(int seed) {
    return seed % 2 == 0 ? STACK : PLANE;
  }

  private static byte[] bytes(Volume image) {
    return image.read(image.size().box()).data();
  }

  private static Point inVoxels(Forest tree, int node, VoxelSize voxel) {
    return new Point(tree.x(node) / voxel.x(), tree.y(node) / voxel.y(), tree.z(node) / voxel.z());
  }

  private static List<Point> nodes(Specimen specimen) {
    List<Point> nodes = new ArrayList<>();
    for (Forest tree :
        Stream.concat(specimen.cells().stream(), specimen.passing().stream()).toList()) {
      for (int node = 1; node < tree.size(); node++) {
        nodes.add(inVoxels(tree, node, specimen.voxel()));
      }
    }
    return nodes;
  }

  @Test
  void aSeedDecidesEverything() {
    for (int seed = 0; seed < 10; seed++) {
      Specimen specimen = Specimen.random(size(seed), seed);
      Specimen again = Specimen.random(size(seed), seed);
      assertThat(again.cells()).isEqualTo(specimen.cells());
      assertThat(bytes(again.image()))
          .isEqualTo(bytes(specimen.image()))
          .isEqualTo(bytes(specimen.image()))
          .isNotEqualTo(bytes(Specimen.random(size(seed), seed + 1).image()));
    }
  }

  @Test
  void theTruthLiesInTheImageAndOnItsLight() {
    for (int seed = 0; seed < 60; seed++) {
      Specimen specimen = Specimen.random(size(seed), seed, kind -> false);
      Micrograph image = Micrograph.of(specimen.image());
      Size size = image.size();
      List<Point> nodes = nodes(specimen);
      for (Point at : nodes) {
        assertThat(at.x()).isBetween(-0.5, size.x() - 0.5);
        assertThat(at.y()).isBetween(-0.5, size.y() - 0.5);
        assertThat(at.z()).isBetween(-0.5, size.z() - 0.5);
      }
      if (nodes.size() < 40) {
        continue;
      }
      for (Point shift : List.of(new Point(2, 0, 0), new Point(0, 2, 0))) {
        double on = nodes.stream().mapToDouble(image::at).sum();
        double beside =
            nodes.stream()
                .mapToDouble(at -> image.at(at.plus(shift)) + image.at(at.minus(shift)))
                .sum();
        assertThat(on).as("seed %d", seed).isGreaterThan(beside / 2);
      }
      assertThat(image.withContrast(-1).withContrastAt(nodes).contrast()).isPositive();
    }
  }

  @Test
  void everySomaIsInTheMask() {
    for (int seed = 0; seed < 12; seed++) {
      Specimen specimen = Specimen.of(size(seed), Subject.SEVERAL_CELLS, seed, kind -> false);
      Micrograph mask = specimen.somaMask();
      assertThat(specimen.cells()).isNotEmpty();
      for (Forest cell : specimen.cells()) {
        assertThat(cell.type(0)).isEqualTo(Forest.SOMA);
        assertThat(cell.radius(0)).isGreaterThan(1.99);
        assertThat(mask.at(inVoxels(cell, 0, specimen.voxel()))).isOne();
      }
    }
  }

  @Test
  void seedsCoverEverySubjectDamageAndPixelSize() {
    List<Specimen> all = IntStream.range(0, 300).mapToObj(i -> Specimen.random(PLANE, i)).toList();
    assertThat(all.stream().map(Specimen::subject)).contains(Subject.values());
    Stream<Specimen> embedded = IntStream.range(0, 20).mapToObj(i -> Specimen.embedded(PLANE, i));
    assertThat(Stream.concat(all.stream(), embedded).flatMap(one -> one.damage().keySet().stream()))
        .contains(Damage.values());
    assertThat(all.stream().map(one -> one.voxel().x()))
        .anyMatch(um -> um < 0.09)
        .anyMatch(um -> um > 2.1);
    assertThat(all).anyMatch(one -> !one.size().equals(PLANE));
  }

  @Test
  void aCaseFolderGivesSomasAndTreesInVoxels(@TempDir Path folder) throws IOException {
    Specimen specimen = Specimen.of(STACK, Subject.ONE_CELL, 4, kind -> true);
    DrawnCases.write(specimen, folder);
    Point soma = inVoxels(specimen.cells().get(0), 0, specimen.voxel());
    double[] expected = {soma.x(), soma.y(), soma.z()};
    assertThat(Json.read(Location.of(folder.resolve("case.json"))).get("somas").get(0).numbers(3))
        .containsExactly(expected, within(0.01));
    String root =
        Files.readAllLines(folder.resolve("gold/cell-1.swc")).stream()
            .filter(line -> line.startsWith("1 1 "))
            .findFirst()
            .orElseThrow();
    assertThat(
            Stream.of(root.split(" ", -1))
                .skip(2)
                .limit(3)
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(expected, within(0.01));
  }

  @Test
  void trainingLabelsLieOnTheBrightParts() {
    int labelled = 0;
    for (int seed = 0; seed < 5; seed++) {
      TrainingExample example = TrainingExample.random(seed);
      assertThat(example.labels().size()).isEqualTo(example.image().size());
      var labels = example.labels().read(example.labels().size().box());
      var image = example.image().read(labels.box());
      int count = (int) labels.box().voxels();
      var marked = IntStream.range(0, count).filter(i -> labels.get(i) > 150);
      var inside = marked.mapToDouble(image::get).average();
      if (inside.isPresent()) {
        labelled++;
        assertThat(inside.getAsDouble())
            .isGreaterThan(IntStream.range(0, count).mapToDouble(image::get).sum() / count);
      }
    }
    assertThat(labelled).isGreaterThan(2);
  }
}
