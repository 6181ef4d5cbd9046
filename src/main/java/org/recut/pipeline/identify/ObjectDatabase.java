package org.recut.pipeline.identify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.base.Logging;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.objects.Census;
import org.recut.objects.Measure;
import org.recut.objects.Region;
import org.recut.objects.Segment;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;
import org.sqlite.SQLiteConfig;

/** The SQLite file of a run. Reports are made from it alone, so a user may correct it first. */
final class ObjectDatabase {
  private static final int VERSION = 1;

  private ObjectDatabase() {}

  static void write(Path file, Findings findings) {
    SQLiteConfig config = new SQLiteConfig();
    // The file is renamed into place only when it is whole.
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setUserVersion(VERSION);
    config.setGetGeneratedKeys(false);
    AtomicFiles.create(
        file,
        temporary -> {
          try (Connection database = connect(temporary, config)) {
            database.setAutoCommit(false);
            createTables(database);
            fill(database, findings);
            database.commit();
          } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  /** As a URI, so that a question mark in a folder's name is not read as the start of options. */
  private static Connection connect(Path file, SQLiteConfig config) throws SQLException {
    Logging.quiet();
    return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
  }

  private static void createTables(Connection database) throws SQLException {
    String measures =
        Arrays.stream(Measure.values())
            .map(measure -> measure.key() + (measure.isWhole() ? " INTEGER" : " REAL"))
            .collect(Collectors.joining(", "));
    try (Statement sql = database.createStatement()) {
      sql.execute(
          "CREATE TABLE image (name TEXT, threshold REAL, x0 INTEGER, y0 INTEGER, z0 INTEGER,"
              + " x1 INTEGER, y1 INTEGER, z1 INTEGER, voxel_x_um REAL, voxel_y_um REAL,"
              + " voxel_z_um REAL)");
      sql.execute("CREATE TABLE classes (name TEXT PRIMARY KEY, traced INTEGER)");
      sql.execute("CREATE TABLE objects (class TEXT, label INTEGER, " + measures + ")");
      sql.execute(
          "CREATE TABLE centrelines (class TEXT, x0_um REAL, y0_um REAL, z0_um REAL, x1_um REAL,"
              + " y1_um REAL, z1_um REAL, length_um REAL)");
    }
  }

  private static void fill(Connection database, Findings findings) throws SQLException {
    Box box = findings.region().box();
    VoxelSize voxel = findings.region().voxel();
    List<Object> image = new ArrayList<>(List.of(findings.image(), findings.threshold()));
    image.addAll(List.of(box.x0(), box.y0(), box.z0(), box.x1(), box.y1(), box.z1()));
    image.addAll(List.of(voxel.x(), voxel.y(), voxel.z()));
    insert(database, "image", image.size(), Stream.of(image));
    for (Findings.Group group : findings.classes()) {
      insert(
          database,
          "classes",
          2,
          Stream.of(List.of(group.name(), group.centrelines().isPresent())));
      insert(database, "objects", columns().size(), rows(group));
      insert(
          database,
          "centrelines",
          8,
          group.centrelines().orElse(List.of()).stream().map(line -> row(group.name(), line)));
    }
  }

  /** The columns of the table of objects. */
  static List<String> columns() {
    return Stream.concat(
            Stream.of("class", "label"), Arrays.stream(Measure.values()).map(Measure::key))
        .toList();
  }

  /** A class's rows in the table of objects. */
  static Stream<List<Object>> rows(Findings.Group group) {
    return IntStream.range(0, group.structures().size())
        .mapToObj(
            i -> {
              List<Object> row = new ArrayList<>(List.of(group.name(), i + 1));
              for (Measure measure : Measure.values()) {
                row.add(measure.of(group.structures().get(i)));
              }
              return row;
            });
  }

  private static List<Object> row(String name, Segment line) {
    Point from = line.from();
    Point to = line.to();
    return List.of(name, from.x(), from.y(), from.z(), to.x(), to.y(), to.z(), line.lengthUm());
  }

  private static void insert(
      Connection database, String table, int columns, Stream<List<Object>> rows)
      throws SQLException {
    String places = String.join(", ", Collections.nCopies(columns, "?"));
    try (PreparedStatement insert =
        database.prepareStatement("INSERT INTO " + table + " VALUES (" + places + ")")) {
      for (var each = rows.iterator(); each.hasNext(); ) {
        List<Object> row = each.next();
        for (int i = 0; i < columns; i++) {
          insert.setObject(i + 1, row.get(i));
        }
        insert.executeUpdate();
      }
    }
  }

  static Statistics read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw FileFaults.missing(file);
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection database = connect(file, config)) {
      int version = select(database, "PRAGMA user_version", row -> row.getInt(1)).get(0);
      if (version > VERSION) {
        throw new BadInputException(file, "it has format " + version, "Update Recut");
      }
      return select(database, "SELECT * FROM image", row -> statistics(database, row)).stream()
          .findFirst()
          .orElseThrow(() -> new SQLException("no image is listed"));
    } catch (SQLException | IllegalArgumentException e) {
      throw new BadInputException(
          file, "it is no database of objects (" + e.getMessage() + ")", "Run identify again", e);
    }
  }

  private static Statistics statistics(Connection database, ResultSet image) throws SQLException {
    Point voxel = point(image, 9);
    Region region =
        new Region(
            new Box(
                image.getInt("x0"),
                image.getInt("y0"),
                image.getInt("z0"),
                image.getInt("x1"),
                image.getInt("y1"),
                image.getInt("z1")),
            new VoxelSize(voxel.x(), voxel.y(), voxel.z()));
    List<Census> classes =
        select(
            database,
            "SELECT name, traced FROM classes WHERE name IS NOT NULL ORDER BY rowid",
            row -> census(database, row.getString(1), row.getBoolean(2), region));
    return new Statistics(
        String.valueOf(image.getString("name")), region, image.getDouble("threshold"), classes);
  }

  private static Census census(Connection database, String name, boolean traced, Region region)
      throws SQLException {
    String objects = " FROM objects WHERE class = ? ORDER BY rowid";
    String lines = "SELECT * FROM centrelines WHERE class = ?";
    return Census.of(
        name,
        region,
        select(database, "SELECT x_um, y_um, z_um" + objects, row -> point(row, 1), name),
        select(database, "SELECT volume_um3" + objects, row -> row.getDouble(1), name).stream()
            .mapToDouble(Double::doubleValue)
            .toArray(),
        traced
            ? Optional.of(
                select(database, lines, row -> new Segment(point(row, 2), point(row, 5)), name))
            : Optional.empty());
  }

  private static Point point(ResultSet row, int first) throws SQLException {
    return new Point(row.getDouble(first), row.getDouble(first + 1), row.getDouble(first + 2));
  }

  private interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static <T> List<T> select(
      Connection database, String query, Reader<T> reader, String... values) throws SQLException {
    try (PreparedStatement select = database.prepareStatement(query)) {
      for (int i = 0; i < values.length; i++) {
        select.setString(i + 1, values[i]);
      }
      try (ResultSet rows = select.executeQuery()) {
        List<T> read = new ArrayList<>();
        while (rows.next()) {
          read.add(reader.read(rows));
        }
        return read;
      }
    }
  }
}
