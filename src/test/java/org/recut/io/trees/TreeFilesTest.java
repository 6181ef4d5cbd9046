package org.recut.io.trees;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.io.format.TreeFile;
import org.recut.io.image.Mutations;
import org.recut.io.swc.SwcWriter;
import org.recut.io.text.TextFiles;
import org.recut.io.traces.TracesWriter;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

class TreeFilesTest {
  private static final String CLEAN =
      """
      1 1 0 0 0 5 -1
      2 3 10.5 0 0 1.25 1
      3 3 20 -4 0 1 2
      4 3 20 4 1500 0.5 2
      """;

  @TempDir Path folder;

  private TreeFile read(byte[] bytes) throws IOException {
    return TreeFiles.read(Files.write(folder.resolve("tree.swc"), bytes));
  }

  private TreeFile read(String text) throws IOException {
    return read(text.replace('|', '\n').getBytes(UTF_8));
  }

  @Test
  void untidyTextGivesTheSameTree() throws IOException {
    Forest clean = read(CLEAN).forest();
    assertThat(clean.position(3)).isEqualTo(new Point(20, 4, 1500));
    for (byte[] untidy :
        List.of(
            ("\ufeff" + CLEAN).getBytes(UTF_8),
            CLEAN.getBytes(UTF_16),
            CLEAN.getBytes(UTF_16LE),
            ("# M\u00fcller\n" + CLEAN).getBytes(ISO_8859_1),
            CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
            CLEAN.replace("\n", "\r").getBytes(UTF_8),
            CLEAN.replace(" ", " \t").getBytes(UTF_8),
            CLEAN.replace(" ", ",").getBytes(UTF_8),
            CLEAN.replace(" ", ", ").getBytes(UTF_8),
            CLEAN.replace(" ", ";").replace('.', ',').getBytes(UTF_8),
            CLEAN.replace('.', ',').getBytes(UTF_8),
            CLEAN.replace("\n", " 7 0 note # why\n\n").getBytes(UTF_8),
            CLEAN.replace("1500", "1.5E+3").replace("2 3 10", "2.0 3.0 10").getBytes(UTF_8))) {
      TreeFile tree = read(untidy);
      assertThat(tree.forest()).isEqualTo(clean);
      assertThat(tree.repairs()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1 1 0 0 0 1 0|2 3 3 4 0 1 1 ! parent 0",
        "7 1 0 0 0 1 7|2 3 3 4 0 1 7 ! its own parent",
        "5 3 3 4 0 1 0|0 1 0 0 0 1 -1 ! before its parent",
        "n,type,x,y,z,r,parent|1,1,0,0,0,1,-1|2,3,3,4,0,1,1 ! skipped (line 1)",
        "1 1 0 0 0 1 -1|2 -5 3 4 0 1 1 ! type",
        "1 1 0 0 0 1 9|2 3 3 4 0 1 1 ! parent is missing",
        "720575940600000001 1 0 0 0 NA -1|720575940600000002 3 3 4 0 1 720575940600000001 ! radius"
      })
  void reportsEachRepair(String text, String repair) throws IOException {
    TreeFile tree = read(text);
    assertThat(tree.forest().size()).isEqualTo(2);
    assertThat(tree.forest().cable()).isEqualTo(5);
    assertThat(tree.forest().type(0)).isEqualTo(Forest.SOMA);
    assertThat(tree.repairs()).singleElement().asString().contains(repair);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1 1 0 0 0 1 -1|2 3 0 0 0 1 3|3 3 0 0 0 1 2 ! line 2 ! cycle",
        "#|1 1 0 0 0 1 -1|1 3 0 0 0 1 1 ! line 3 ! repeated id",
        "1 1 0 0 0 1 -1|2 3 NaN 0 0 1 1 ! line 2 ! not a number",
        "1 1 0 0 0 nan -1 ! line 1 ! radius",
        "NaN 1 0 0 0 1 -1|2 3 0 0 0 1 1 ! line 1 ! for id",
        "1 1 0 0 0 1 -1|2 3 0 0 ! line 2 ! 4 columns",
        "1,1,0,,0,1,-1,5 ! line 1 ! for y",
        "1 1 0 0 0 1 -1|the end of the file, and more words ! line 2 ! not a number",
        "row,id,type,x,y,z,r,parent|0,1,1,0,0,0,1,-1 ! line 1 ! not SWC's",
        "'' ! tree.swc ! empty"
      })
  void refusesWithTheLine(String text, String line, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("tree.swc", line, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void writesTheSameUnderEveryLocale(String tag) throws IOException {
    Forest forest = read("9 3 -0.00001 1234.56789 1e-3 0 4|4 1 0.5 0 0 2 -1").forest();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      SwcWriter.MICROMETRES.write(folder.resolve("out.swc"), forest, "two\nlines");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(folder.resolve("out.swc"))
        .hasContent(
            """
            # Written by Recut
            # units: um
            # two lines
            # id type x y z radius parent
            1 1 0.5 0 0 2 -1
            2 3 0 1234.5679 0.001 0.0001 1
            """);
    assertThat(TreeFiles.read(folder.resolve("out.swc")).unit()).isEqualTo("um");
  }

  @Test
  void writesAContourAsAThreePointSoma() throws IOException {
    TreeFile contour =
        read("1 1 3 0 0 0 -1|2 1 0 3 0 0 1|3 1 -3 0 0 0 2|4 1 0 -3 0 0 3|5 3 9 0 0 1 3");
    TreeFiles.write(folder.resolve("out.swc"), contour, true);
    assertThat(Files.readString(folder.resolve("out.swc")))
        .endsWith("\n1 1 0 0 0 3 -1\n2 1 0 -3 0 3 1\n3 1 0 3 0 3 1\n4 3 9 0 0 1 1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.swc", "a.ESWC", "a.traces"})
  void everyFormatKeepsRandomTrees(String name) {
    Random random = new Random(5);
    Forest.Builder builder = new Forest.Builder();
    for (int node = 0; node < 400; node++) {
      Point at = new Point(random.nextInt(9) / 8.0, random.nextInt(9), -random.nextInt(3));
      int parent = node % 150 == 0 ? Forest.NONE : node - 1 - random.nextInt(Math.min(node, 3));
      builder.add(random.nextInt(8) == 0 ? 2 : 3, at, 0.25 + random.nextInt(4), parent);
    }
    Forest forest = builder.build().depthFirst();
    TreeFiles.write(
        folder.resolve(name), new TreeFile(forest, "um", Optional.empty(), 0, List.of()), false);
    TreeFile back = TreeFiles.read(folder.resolve(name));
    assertThat(back.forest().size()).isEqualTo(400);
    assertThat(back.forest().roots()).isEqualTo(3);
    assertThat(back.forest().tips()).isEqualTo(forest.tips());
    assertThat(back.forest().cable()).isCloseTo(forest.cable(), within(1e-9));
    assertThat(back.forest().radius(399)).isEqualTo(forest.radius(399));
    assertThat(back.unit()).isEqualTo("um");
  }

  @Test
  void tracesAreCalibratedAndKeepNamesAsText() throws IOException {
    Path file = folder.resolve("a.traces");
    VoxelSize voxel = new VoxelSize(0.5, 0.5, 3);
    new TracesWriter(new Size(50, 20, 600), voxel)
        .write(file, Map.of("<a> & \"b\"", read(CLEAN).forest()));
    assertThat(TextFiles.read(file))
        .contains("name=\"&lt;a&gt; &amp; &quot;b&quot;\"", "x=\"40\" y=\"8\" z=\"500\" xd=\"20\"");
    assertThat(TreeFiles.read(file).voxelSize()).contains(voxel);
  }

  @Test
  void tracesJoinByEitherEndInAnyOrder() throws IOException {
    TreeFile tree =
        read(
            """
            <tracings><samplespacing x="1000" y="1000" z="1000" units="nm"/>
            <path id="4" endson="2" endsindex="1"><point x="2" y="5" z="0"/><point x="2" y="1" z="0"/></path>
            <path id="2"><point x="0" y="0" z="0"/><point x="2" y="0" z="0"/><point x="9" y="0" z="0"/></path>
            </tracings>
            """);
    assertThat(tree.forest().roots()).isEqualTo(1);
    assertThat(tree.forest().position(0)).isEqualTo(Point.ORIGIN);
    assertThat(tree.forest().cable()).isCloseTo(14, within(1e-9));
  }

  @Test
  void xmlEntitiesAreNotFetched() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.txt"), "<path id='0'><point x='1' y='1' z='1'/></path>");
    String xml =
        "<!DOCTYPE tracings [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><tracings>&e;</tracings>";
    assertThatThrownBy(() -> read(xml))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not well formed");
  }

  @Test
  void aLongChainListedBackwardsNeedsNoRecursion() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int id = 200_000; id >= 1; id--) {
      text.append(id)
          .append(" 3 ")
          .append(id)
          .append(" 0 0 1 ")
          .append(id == 1 ? -1 : id - 1)
          .append('\n');
    }
    assertThat(read(text.toString()).forest().cable()).isEqualTo(199_999);
  }

  @Test
  void damageGivesAResultOrAClearError() throws IOException {
    Path traces = folder.resolve("a.traces");
    TreeFiles.write(traces, read(CLEAN), false);
    Path plain = Files.writeString(folder.resolve("plain.traces"), TextFiles.read(traces));
    for (Path file : List.of(folder.resolve("tree.swc"), traces, plain)) {
      Mutations.of(
          file, 500, () -> TreeFiles.write(folder.resolve("out.swc"), TreeFiles.read(file), true));
    }
  }
}
