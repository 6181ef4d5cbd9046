package org.recut.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.recut.analysis.Bar;
import org.recut.analysis.Barcode;
import org.recut.analysis.CableScore;
import org.recut.analysis.Filtration;
import org.recut.analysis.PersistenceImage;
import org.recut.analysis.PlaneLimits;
import org.recut.analysis.RandomTrees;
import org.recut.base.Monitor;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.w3c.dom.Document;

class PlotTest {
  private static final String HOSTILE = "\"><script>a('&')</script>";

  private static Document parse(Figure figure) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(Svg.of(figure).toString().getBytes(UTF_8)));
  }

  private static BufferedImage read(byte[] png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  @Test
  void anotherReaderGetsThePixelsOfOurPng() throws IOException {
    byte[] pixels = new byte[7 * 5];
    new Random(1).nextBytes(pixels);
    BufferedImage image = read(Png.of(new Raster(7, 5, pixels, Colours.heat())));
    for (int i = 0; i < pixels.length; i++) {
      assertThat(image.getRGB(i % 7, i / 7) & 0xFFFFFF).isEqualTo(Colours.heat()[pixels[i] & 255]);
    }
  }

  @Test
  void textStaysTextInAFigure() throws Exception {
    Document svg = parse(Charts.histogram(HOSTILE + "\0", HOSTILE, "n", new double[] {1}));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains(HOSTILE);
    assertThat(svg.getDocumentElement().getAttribute("aria-label")).startsWith(HOSTILE);
  }

  @Test
  void textStaysTextInAPage() {
    Page page = new Page(HOSTILE, HOSTILE).section(HOSTILE).paragraph(HOSTILE).warning(HOSTILE);
    page.facts(Map.of(HOSTILE, HOSTILE)).table(List.of(HOSTILE), List.of(List.of(HOSTILE)));
    assertThat(page.html()).doesNotContain("<script").contains("&#60;script&#62;");
  }

  @Test
  void aHeatMapHasItsFirstValueAtTheBottomLeftAndPositiveInRed() throws IOException {
    Axis unit = Axis.of("", 0, 1);
    Figure figure = Charts.heatMap("", unit, unit, new double[][] {{1, -1}, {0, 0}}, true);
    BufferedImage image = read(Java2d.png(figure, Monitor.SILENT));
    int left = 2 * (PlotFrame.LEFT + 50);
    assertThat(image.getRGB(left, 2 * (PlotFrame.TOP + 250)) & 0xFFFFFF).isEqualTo(0x9E1B1B);
    assertThat(image.getRGB(left, 2 * (PlotFrame.TOP + 50)) & 0xFFFFFF).isEqualTo(0x173F7D);
  }

  @Test
  void aScatterPlotShowsItsDots() throws IOException {
    Charts.Series dot = new Charts.Series("", Colours.RED, new double[] {3}, new double[] {4});
    BufferedImage image =
        read(Java2d.png(Charts.scatter("", "", "", List.of(dot)), Monitor.SILENT));
    assertThat(image.getRGB(2 * (PlotFrame.LEFT + 308), 2 * (PlotFrame.TOP + 12)) & 0xFFFFFF)
        .isEqualTo(Colours.RED);
  }

  @Test
  void degenerateDataGiveWellFormedFigures() throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (double[] values :
        new double[][] {{}, {0}, {5, 5}, {-3, -3}, {-1e9, 1e-9}, {Double.NaN, 1}, {0.3, 0.7}}) {
      figures.add(Charts.histogram("", "", "", values));
    }
    for (List<Bar> bars : List.of(List.<Bar>of(), List.of(new Bar(0, 0)), List.of(new Bar(4, 0)))) {
      Barcode barcode = new Barcode(bars);
      PersistenceImage image = PersistenceImage.of(barcode, PlaneLimits.of(List.of(barcode)));
      figures.add(NeuronCharts.barcode("", barcode, Filtration.PATH));
      figures.add(NeuronCharts.image("", image.minus(image), Filtration.PATH, true));
      figures.add(
          NeuronCharts.diagram("", List.of(NeuronCharts.points("", 0, bars)), Filtration.RADIAL));
    }
    Forest dot = RandomTrees.line(1, 2, 3);
    figures.add(NeuronCharts.missedAndAdded(List.of(dot), CableScore.of(dot, dot, 1), View.XZ));
    figures.add(NeuronCharts.sholl(List.of()));
    Figure all = Figure.row("", figures);
    assertThat(parse(all).getElementsByTagName("g").getLength()).isEqualTo(figures.size());
    assertThat(Svg.of(all).toString().replaceAll("base64,[^\"]*", ""))
        .doesNotContain("NaN", "Infinity", "=\"-");
  }

  @Test
  void aSketchIsBoundedByTheCableNotByTheNodes() {
    Forest tree = RandomTrees.grow(new Random(2), Point.ORIGIN, 20_000, 30);
    assertThat(View.XY.sketch(tree, 0).size()).isGreaterThan(20_000);
    assertThat(View.XY.sketch(tree, tree.cable() / 500).size()).isBetween(20, 1000);
    assertThat(View.ZY.sketch(RandomTrees.line(0, 1, 2, 9, 4, 0, 9, 3, 7), 1).pathData(0.5, 0, 0))
        .isEqualTo("m4 2 -4 6 14 -2");
  }

  @Test
  void numbersAreReadable() {
    double[] values = {0, 0.012345, -4.5, 99.96, 1234567.8, -123456, 1.05, 1 / 0.0};
    assertThat(Arrays.stream(values).mapToObj(Digits::readable))
        .containsExactly("0", "0.0123", "-4.5", "100", "1,234,568", "-123,456", "1.05", "Infinity");
  }
}
