package org.recut.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.io.Pattern;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.image.Mutations;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Files that tifffile and libtiff wrote. */
class TiffTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() {
    Pattern.python(
        folder,
        "tifffile, PIL.Image",
        """
        w = tifffile.imwrite
        for t in 'uint8 int8 uint16 int16 uint32 int32 uint64 int64 float32 float64'.split():
            for name, order in (('le', '<'), ('be', '>')):
                v = pattern(t)
                w(f'{t}-{name}-raw.tif', v, byteorder=order)
                w(f'{t}-{name}-tiles.tif', v, byteorder=order, tile=(16, 32), bigtiff=True)
                w(f'{t}-{name}-zip.tif', v, byteorder=order, compression='zlib', rowsperstrip=5,
                  predictor=v.dtype.kind != 'f' and v.itemsize < 8)
        def libtiff(name, v, compression, predictor=1):
            pages = [PIL.Image.fromarray(p) for p in v]
            for page in pages: page.encoderinfo = {}
            pages[0].save(name, save_all=True, append_images=pages[1:], compression=compression,
                          tiffinfo={317: predictor} if predictor > 1 else {})
        libtiff('uint8-lzw.tif', pattern('u1'), 'tiff_lzw')
        libtiff('uint16-lzw-predictor.tif', pattern(), 'tiff_lzw', 2)
        libtiff('float32-lzw-predictor.tif', pattern('f4'), 'tiff_lzw', 3)
        libtiff('uint16-packbits.tif', pattern(), 'packbits')
        libtiff('uint16-zstd.tif', pattern(), 'zstd')
        libtiff('jpeg.tif', pattern('u1'), 'jpeg')
        noise = np.random.default_rng(1).poisson(3, (1, 700, 900)).astype('u2')
        libtiff('noise-lzw.tif', noise, 'tiff_lzw')
        w('noise.tif', noise)
        w('uint16-strips.TIFF', pattern(), rowsperstrip=3, metadata=None)
        w('uint16-zip-tiles.dat', pattern(), tile=(16, 16), compression='zlib', predictor=True)
        w('bits.tif', pattern() > 9000)

        ij = dict(imagej=True, resolution=(1 / .325, 1 / .41))
        tzcyx = tczyx().transpose(0, 2, 1, 3, 4)
        w('imagej.tif', tzcyx, metadata={'spacing': 2.5, 'unit': 'micron'}, **ij)
        w('one-directory.tif', tzcyx, truncate=True, byteorder='>',
          metadata={'spacing': 2.5, 'unit': '\\\\u00B5m'}, **ij)
        w('nm.tif', tzcyx, imagej=True, resolution=((1, 325), (1, 410)),
          metadata={'spacing': 2500, 'unit': 'nm'})
        size = dict(PhysicalSizeX=325, PhysicalSizeXUnit='nm', PhysicalSizeY=.41, PhysicalSizeZ=2.5)
        w('a.ome.tif', tczyx(), metadata=dict(axes='TCZYX', **size))
        w('b.ome.tif', tzcyx, metadata=dict(axes='TZCYX', **size), compression='zlib')
        w('shaped.tif', tczyx(), metadata={'axes': 'TCZYX'})
        w('dpi.tif', pattern(), resolution=(72, 72))
        w('cm.tif', pattern(), resolution=(20000, 20000), resolutionunit='CENTIMETER')
        with tifffile.TiffWriter('series.ome.tif') as t:
            t.write(pattern(c=0), metadata={'axes': 'ZYX', 'Name': 'left'})
            t.write(pattern(c=1), metadata={'axes': 'ZYX', 'Name': 'right'})
        with tifffile.TiffWriter('pyramid.ome.tif') as t:
            t.write(pattern().repeat(2, 1).repeat(2, 2), subifds=1, metadata=dict(axes='ZYX', **size))
            t.write(pattern(), subfiletype=1)

        p = [pattern('u1', c) for c in range(3)]
        w('rgb.tif', np.stack(p, -1), photometric='rgb')
        w('rgb-zip.tif', np.stack(p, -1), photometric='rgb', compression='zlib', predictor=True)
        w('rgb-planar.tif', np.stack(p, 1), photometric='rgb', planarconfig='separate', rowsperstrip=8)
        w('rgb-planar-tiles.tif', np.stack(p, 1), photometric='rgb', planarconfig='separate', tile=(16, 16))
        w('green.tif', np.stack([0 * p[0], p[0], 0 * p[0]], -1), photometric='rgb')
        w('grey.tif', np.stack([p[0]] * 3, -1), photometric='rgb')

        def planes(name, numbers, form='Z%d.TIF', **options):
            os.makedirs(name, exist_ok=True)
            for n, plane in zip(numbers, pattern(**options)): w(f'{name}/{form % n}', plane)
        planes('my planes', range(1, 12))
        for junk in ('Thumbs.db', '._Z1.TIF', '.DS_Store'): open('my planes/' + junk, 'w').write('x')
        planes('stage', range(1000, 1220, 20), '4500_3200_%06d.tiff')
        planes('gap', [1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12])
        planes('unequal', range(11)); w('unequal/Z7.TIF', pattern()[0, 1:])
        for c in range(2): planes('channels', range(11), f'a_z%03d_ch0{c}.tif', c=c)
        os.mkdir('stacks'); w('stacks/a1.tif', pattern()); w('stacks/a2.tif', pattern())
        with tifffile.TiffWriter('unequal.tif') as t:
            t.write(pattern()[0], metadata=None); t.write(pattern()[0, 1:], metadata=None)
        """);
  }

  private static OpenImage open(String name) {
    return open(name, Selection.DEFAULT);
  }

  private static OpenImage open(String name, Selection selection) {
    return Images.open(folder.resolve(name), selection);
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryTypeInEitherByteOrder(VoxelType type) {
    for (String form :
        new String[] {"le-raw", "be-raw", "le-tiles", "be-tiles", "le-zip", "be-zip"}) {
      OpenImage image = open(type + "-" + form + ".tif");
      assertThat(image.chunk().isEmpty()).isEqualTo(form.endsWith("raw"));
      assertThat(image.voxelSize()).isEmpty();
      Pattern.assertReads(image, Pattern.block(type, 0, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uint8-lzw.tif",
        "uint16-lzw-predictor.tif",
        "float32-lzw-predictor.tif",
        "uint16-packbits.tif",
        "uint16-zstd.tif",
        "uint16-strips.TIFF",
        "uint16-zip-tiles.dat"
      })
  void readsEveryCodec(String name) {
    VoxelType type = VoxelType.valueOf(name.split("-")[0].toUpperCase(Locale.ROOT));
    Pattern.assertReads(open(name), Pattern.block(type, 0, 0));
  }

  @Test
  void readsLargeCompressedPlanesInBands() {
    try (Volume raw = Volume.of(open("noise.tif"))) {
      OpenImage packed = open("noise-lzw.tif");
      assertThat(packed.chunk().orElseThrow().y()).isLessThan(400);
      Pattern.assertReads(packed, raw.read(raw.size().box()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "imagej.tif",
        "one-directory.tif",
        "nm.tif",
        "a.ome.tif",
        "b.ome.tif",
        "shaped.tif"
      })
  void readsHyperstacks(String name) {
    OpenImage image = open(name, new Selection(1, 2, 0, ""));
    assertThat(image.contents().channels()).isEqualTo(2);
    assertThat(image.contents().timepoints()).isEqualTo(3);
    assertThat(image.contents().warnings()).isEmpty();
    if (!name.equals("shaped.tif")) {
      assertThat(image.voxelSize()).contains(Pattern.VOXEL);
    }
    Pattern.assertReads(image, Pattern.block(VoxelType.UINT16, 1, 2));
  }

  @Test
  void aPrintersResolutionIsNoCalibration() {
    try (OpenImage printed = open("dpi.tif");
        OpenImage measured = open("cm.tif")) {
      assertThat(printed.voxelSize()).isEmpty();
      assertThat(measured.voxelSize()).contains(new VoxelSize(0.5, 0.5, 1));
      assertThat(measured.contents().warnings())
          .singleElement()
          .asString()
          .contains("--voxel-size");
    }
  }

  @Test
  void readsOmeSeriesAndLevels() {
    Block second = Pattern.block(VoxelType.UINT16, 1, 0);
    Pattern.assertReads(open("series.ome.tif", Selection.DEFAULT.withDataset("right")), second);
    Pattern.assertReads(open("series.ome.tif", Selection.DEFAULT.withDataset("1")), second);
    OpenImage coarse = open("pyramid.ome.tif", Selection.DEFAULT.withLevel(1));
    assertThat(coarse.voxelSize()).contains(new VoxelSize(0.65, 0.82, 2.5));
    Pattern.assertReads(coarse, Pattern.block(VoxelType.UINT16, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb.tif", "rgb-zip.tif", "rgb-planar.tif", "rgb-planar-tiles.tif"})
  void asksWhichColour(String name) {
    assertThatThrownBy(() -> open(name)).hasMessageContainingAll("RGB", "--channel");
    Pattern.assertReads(
        open(name, Selection.DEFAULT.withChannel(2)), Pattern.block(VoxelType.UINT8, 2, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"green.tif", "grey.tif"})
  void takesTheOnlySignal(String name) {
    Pattern.assertReads(open(name), Pattern.block(VoxelType.UINT8, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"my planes, 0", "stage, 0", "channels, 1"})
  void stacksPlanesInNaturalOrder(String name, int channel) {
    OpenImage image = open(name, Selection.DEFAULT.withChannel(channel));
    assertThat(image.contents().warnings()).isEmpty();
    Pattern.assertReads(image, Pattern.block(VoxelType.UINT16, channel, 0));
  }

  @Test
  void warnsOfAGap() {
    try (OpenImage image = open("gap")) {
      assertThat(image.size()).isEqualTo(new Size(45, 37, 11));
      assertThat(image.contents().warnings())
          .singleElement()
          .asString()
          .contains("gap between Z3.TIF and Z5.TIF");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nothing.tif, no such file",
    "unequal, 45 x 36",
    "unequal.tif, plane 2 is 45 x 36",
    "stacks, is a stack",
    "jpeg.tif, JPEG compression",
    "bits.tif, 1-bit",
    "series.ome.tif, 'left, right'",
    "my planes/Thumbs.db, not an image"
  })
  void refusesWithTheFileAndTheCause(String name, String cause) {
    assertThatThrownBy(() -> open(name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uint16-le-raw.tif",
        "uint16-be-zip.tif",
        "uint8-le-tiles.tif",
        "one-directory.tif",
        "imagej.tif"
      })
  void refusesACutFileOnOpening(String name, @TempDir Path scratch) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    for (int tenths = 0; tenths < 10; tenths++) {
      Path cut =
          Files.write(scratch.resolve(name), Arrays.copyOf(whole, whole.length * tenths / 10));
      assertThatThrownBy(() -> Images.open(cut, Selection.DEFAULT), "%d tenths", tenths)
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(name, tenths == 0 ? "empty" : "truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uint16-le-raw.tif",
        "int32-be-zip.tif",
        "uint8-le-tiles.tif",
        "uint8-lzw.tif",
        "float32-lzw-predictor.tif",
        "uint16-packbits.tif",
        "one-directory.tif",
        "b.ome.tif",
        "pyramid.ome.tif",
        "shaped.tif",
        "rgb.tif",
        "rgb-planar-tiles.tif",
        "channels"
      })
  void damageGivesAResultOrAClearError(String name) {
    Mutations.ofImage(folder.resolve(name), 150);
  }
}
