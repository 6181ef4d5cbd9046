package org.recut.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.objects.Volumes.Formula;
import org.recut.objects.mask.Contact;
import org.recut.objects.mask.LabelSource;
import org.recut.objects.mask.LabelledRuns;
import org.recut.objects.mask.Tiling;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.survey.Polarity;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Hole filling, components and measures against SciPy and scikit-image. */
class ScikitImageTest {
  private static final String SCRIPT =
      """
      import sys, numpy as np
      from scipy import ndimage
      from skimage import measure
      grey = np.fromfile(sys.argv[1], "<u2").reshape(-1, 40, 70).squeeze()
      for r in measure.regionprops(measure.label(ndimage.binary_fill_holes(grey > 40000)), grey):
          n = grey.ndim
          xyz = lambda v, z: [*v[::-1], z][:3]
          inertia = np.linalg.eigh(r.inertia_tensor)
          # Some releases take the root of a rounding error below 0 for a flat object.
          minor = r.axis_minor_length if np.linalg.matrix_rank(r.coords - r.coords[0]) == n else 0
          unique = inertia[0][1] - inertia[0][0] > 1e-3
          print(*xyz(r.centroid, 0), *xyz(r.bbox[:n], 0), *xyz(r.bbox[n:], 1), r.area,
                r.intensity_mean, r.image_intensity[r.image].std(), r.intensity_min, r.intensity_max,
                r.axis_major_length, minor, *xyz(inertia[1][:, 0] * unique, 0))
      """;

  private static final List<Measure> COMPARED =
      List.of(
          Measure.X_UM,
          Measure.Y_UM,
          Measure.Z_UM,
          Measure.X0,
          Measure.Y0,
          Measure.Z0,
          Measure.X1,
          Measure.Y1,
          Measure.Z1,
          Measure.VOLUME_UM3,
          Measure.GREY_MEAN,
          Measure.GREY_SD,
          Measure.GREY_MIN,
          Measure.GREY_MAX,
          Measure.MAJOR_AXIS_UM);

  @ParameterizedTest
  @ValueSource(ints = {1, 24})
  void measuresAreEqual(int depth, @TempDir Path folder) throws IOException {
    Job job = Job.serial();
    Random random = new Random(depth);
    Size size = new Size(70, 40, depth);
    LabelledRuns balls =
        LabelledRuns.components(Volumes.balls(size, 14, 7, random), Contact.FULL, job);
    Formula inside =
        Volumes.values(Volume.of(new LabelSource("balls", balls, VoxelSize.UNIT, false)));
    Volume image =
        Volumes.of(
            size,
            VoxelType.UINT16,
            VoxelSize.UNIT,
            (x, y, z) -> random.nextInt(41000) + (inside.at(x, y, z) > 0 ? 35000 : 0));
    Path raw = Files.write(folder.resolve("grey.raw"), image.read(size.box()).data());
    List<String> expected = Outside.python("skimage", SCRIPT, raw).lines().toList();

    Formula grey = Volumes.values(image);
    var mask = Volumes.mask(size, (x, y, z) -> grey.at(x, y, z) - 40000).fillHoles(false, job);
    LabelledRuns labels = LabelledRuns.components(mask, Contact.FULL, job);
    var settings = new NdntSettings(Polarity.BRIGHT, List.of(), size, OptionalDouble.of(0), 0);
    Tiling tiling = new Tiling(size, new Size(16, 9, 5));
    List<Grey> greys = Grey.of(labels, image, new Ndnt(image, settings, job), tiling, job);
    List<Shape> shapes = Shape.of(labels, VoxelSize.UNIT, job);
    assertThat(shapes).hasSameSizeAs(expected).hasSizeGreaterThan(20);
    for (int i = 0; i < shapes.size(); i++) {
      double[] row =
          Arrays.stream(expected.get(i).split(" ")).mapToDouble(Double::parseDouble).toArray();
      Structure structure = new Structure(shapes.get(i), greys.get(i), 1, 0);
      double[] measured = COMPARED.stream().mapToDouble(m -> m.of(structure)).toArray();
      assertThat(measured).containsExactly(Arrays.copyOf(row, measured.length), within(1e-6));
      Ellipsoid axes = shapes.get(i).axes();
      assertThat(depth == 1 ? axes.middleUm() : axes.minorUm()).isCloseTo(row[15], within(1e-5));
      Point direction = new Point(row[16], row[17], row[18]);
      assertThat(Math.abs(axes.direction().dot(direction)))
          .isCloseTo(direction.length(), within(1e-6));
    }
  }
}
