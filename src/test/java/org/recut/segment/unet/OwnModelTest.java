package org.recut.segment.unet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recut.segment.unet.TinyOnnx.ANY;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.segment.unet.UNetSettings.Device;
import org.recut.segment.unet.UNetSettings.Preprocessing;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** Users' ONNX files and bioimage.io descriptions, through the real runtime. */
class OwnModelTest {
  private static final Volume RAMP = Pictures.of(new Size(101, 1, 1), i -> i);

  private static final String RDF_04 =
      """
      format_version: 0.4.10
      inputs:
        - axes: bxyzc
          shape: {min: [1, 8, 8, 4, 1], step: [0, 20, 0, 0, 0]}
          preprocessing: [%s]
      outputs:
        - {axes: bxyzc, halo: [0, 3, 1, 1, 0]}
      weights: {onnx: {source: ./model.onnx}}
      """;

  private static final String RDF_05 =
      """
      format_version: 0.5.3
      inputs:
        - axes:
            - {type: batch}
            - {type: channel, channel_names: [raw]}
            - {type: space, id: z, size: 4, unit: micrometer, scale: 2}
            - {type: space, id: y, size: {min: 16, step: 16}, unit: nanometer, scale: 500}
            - {type: space, id: x, size: {tensor_id: in, axis_id: y}, unit: nanometer, scale: 500}
          preprocessing:
            - {id: ensure_dtype, kwargs: {dtype: float32}}
            - {id: fixed_zero_mean_unit_variance, kwargs: {mean: 5, std: 2}}
      outputs:
        - axes:
            - {type: batch}
            - {type: channel, channel_names: [background, soma, neurite]}
            - {type: space, id: z}
            - {type: space, id: y}
            - {type: space, id: x}
          postprocessing: [{id: sigmoid}]
      weights: {onnx: {source: model.onnx}}
      """;

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("model.onnx");
  }

  private UNetSettings described(String rdf) throws IOException {
    Files.writeString(folder.resolve("rdf.yaml"), rdf);
    return UNetSettings.of(file().toString());
  }

  private static void refused(Object model, String... words) {
    assertThatThrownBy(() -> UNet.open(UNetSettings.of(model.toString()), Monitor.SILENT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }

  @Test
  void anIdentityModelReturnsImagesOfAwkwardSizes() {
    TinyOnnx.identity(file(), 1, 1, 8, 16, 24);
    for (Size size : List.of(new Size(1, 1, 1), new Size(25, 15, 9), new Size(67, 41, 3))) {
      Volume image = Pictures.random(size);
      float[] got = Pictures.predicted(UNetSettings.of(file().toString()), image);
      assertThat(Pictures.greatestDifference(got, Pictures.voxels(image))).isLessThan(1e-6);
    }
  }

  @Test
  void thePapersPreprocessingClipsAndScales() {
    String model = TinyOnnx.identity(file(), 1, 1, 2, 2, 16).toString();
    Preprocessing papers = new Preprocessing(10, false, true);
    float[] got =
        Pictures.predicted(
            new UNetSettings(
                model,
                Device.CPU,
                Optional.empty(),
                Optional.empty(),
                Blend.HANN,
                Optional.empty(),
                papers,
                Optional.empty()),
            RAMP);
    assertThat(new float[] {got[0], got[10], got[30], got[90], got[100]})
        .containsExactly(new float[] {0, 0, 0.25f, 1, 1}, within(1e-6f));
  }

  @Test
  void anOlderDescriptionGivesAxesPatchAndNormalisation() throws IOException {
    TinyOnnx.identity(file(), ANY, ANY, 8, 4, 1);
    UNetSettings settings =
        described(RDF_04.formatted("{name: scale_linear, kwargs: {gain: [2], offset: 1e-1}}"));
    Volume image = Pictures.random(new Size(120, 11, 7));
    float[] expected = Pictures.voxels(image);
    for (int i = 0; i < expected.length; i++) {
      expected[i] = 2 * expected[i] + 0.1f;
    }
    assertThat(Pictures.greatestDifference(Pictures.predicted(settings, image), expected))
        .isLessThan(1e-6);
    try (UNet unet = UNet.open(UNetSettings.of(folder.toString()), Monitor.SILENT)) {
      assertThat(unet.model().patch()).isEqualTo(new Size(108, 8, 4));
      assertThat(unet.plan(image, Levels.RAW).overlap()).isEqualTo(new Size(6, 2, 2));
    }
  }

  @Test
  void statisticsAreOfTheWholeImage() throws IOException {
    TinyOnnx.identity(file(), ANY, ANY, 8, 4, 1);
    String standard = "{name: zero_mean_unit_variance, kwargs: {mode: per_sample, axes: xyz}}";
    assertThat(Pictures.predicted(described(RDF_04.formatted(standard)), RAMP)[100])
        .isCloseTo((float) (50 / Math.sqrt(850)), within(1e-5f));
    String range = "{name: scale_range, kwargs: {min_percentile: 20, max_percentile: 60}}";
    assertThat(Pictures.predicted(described(RDF_04.formatted(range)), RAMP)[100])
        .isCloseTo(2, within(1e-5f));
  }

  @Test
  void aNewerDescriptionGivesVoxelSizeClassesAndSigmoid() throws IOException {
    TinyOnnx.repeating(file(), 3, 1, 1, 1, ANY, ANY, ANY);
    UNetSettings settings = described(RDF_05);
    Volume image = Pictures.of(new Size(9, 9, 9), i -> 7).withVoxelSize(new VoxelSize(1, 0.5, 1));
    assertThat(Pictures.predicted(settings, image)[0])
        .isCloseTo((float) (1 / (1 + Math.exp(-1))), within(1e-6f));
    try (UNet unet = UNet.open(settings, Monitor.SILENT)) {
      assertThat(unet.model().classes()).isEqualTo(2);
      assertThat(unet.over(image, Levels.RAW).halo()).isEqualTo(new Size(48, 96, 8));
      Volume tooFine = image.withVoxelSize(new VoxelSize(0.001, 0.001, 0.001));
      assertThatThrownBy(() -> unet.over(tooFine, Levels.RAW)).hasMessageContaining("--voxel-size");
    }
  }

  @Test
  void aDescriptionThatCannotBeHonouredIsRefused() throws IOException {
    TinyOnnx.identity(file(), ANY, ANY, 8, 4, 1);
    refused(described(RDF_04.formatted("{name: binarize}")).model(), "rdf.yaml", "'binarize'");
    String planes = "{name: scale_range, kwargs: {axes: xy}}";
    refused(described(RDF_04.formatted(planes)).model(), "all of x, y and z is expected");
    refused(described(RDF_04.formatted("").replace("bxyzc", "bcyx")).model(), "inputs.0.axes");
    refused(described(RDF_05.replace("0.5.3", "0.9.0")).model(), "0.3, 0.4 or 0.5");
    refused(described("inputs: [").model(), "not the expected YAML");
    refused(described("!!java.io.File [a]").model(), "not the expected YAML");
  }

  @Test
  void aModelOfTheWrongShapeSaysWhatWasExpected() {
    refused(
        TinyOnnx.identity(file(), 1, 1, ANY, ANY),
        "model.onnx",
        "rank 4 (1 x 1 x any x any), but rank 5 is expected (batch, channel, z, y, x)");
    refused(TinyOnnx.identity(file(), 1, 3, 8, 8, 8), "1 x 3 x 8 x 8 x 8", "one channel");
    refused(TinyOnnx.repeating(file(), 5, 1, 1, 1, 8, 8, 8), "5 channels", "2 (neurite, soma)");
    refused(TinyOnnx.repeating(file(), 2, 4, 1, 1, 8, 8, 8), "1 x 1 x 8 x 8 x 16", "8 x 8 x 8");
  }

  @Test
  void aDamagedOrMissingFileSaysWhatWasExpected() throws IOException {
    refused(file(), "model.onnx", "no such file");
    byte[] whole = ModelFile.find("").bytes();
    for (int length : new int[] {0, 3, whole.length / 2}) {
      Files.write(file(), Arrays.copyOf(whole, length));
      refused(file(), "model.onnx", "a whole ONNX model is expected");
    }
  }

  private UNetSettings on(Device device) {
    String model = TinyOnnx.identity(file(), 1, 1, 4, 4, 4).toString();
    return new UNetSettings(
        model,
        device,
        Optional.empty(),
        Optional.empty(),
        Blend.BUMP,
        Optional.empty(),
        Preprocessing.NONE,
        Optional.empty());
  }

  @Test
  void cudaIsRefusedOrPassedOverWithoutTheGpuRuntime() {
    assertThatThrownBy(() -> UNet.open(on(Device.CUDA), Monitor.SILENT))
        .hasMessageContainingAll("no CUDA support", "onnxruntime_gpu:1.28.0");
    List<String> warnings = new ArrayList<>();
    Monitor listener =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    UNet.open(on(Device.AUTO), listener).close();
    assertThat(warnings).singleElement().asString().contains("runs on the processor");
  }

  @Test
  void withoutTheRuntimeItSaysWhatToAdd() throws Exception {
    List<URL> others = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains("onnxruntime")) {
        others.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader bare =
        new URLClassLoader(others.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> settings = bare.loadClass(UNetSettings.class.getName());
      Class<?> monitor = bare.loadClass(Monitor.class.getName());
      assertThatThrownBy(
              () ->
                  bare.loadClass(UNet.class.getName())
                      .getMethod("open", settings, monitor)
                      .invoke(
                          null,
                          settings.getField("DEFAULT").get(null),
                          monitor.getField("SILENT").get(null)))
          .cause()
          .hasMessageContainingAll("not installed", "onnxruntime-1.28.0.jar", "jars folder");
    }
  }
}
