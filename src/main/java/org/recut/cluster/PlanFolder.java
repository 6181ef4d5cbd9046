package org.recut.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.aws.Addresses;
import org.recut.io.format.Limits;
import org.recut.io.store.Location;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;

/**
 * A run folder that holds a plan, on a file system or in S3.
 *
 * @param id a digest of the plan. Pieces are filed under it, so none serves another plan.
 */
public record PlanFolder(Location root, Addresses addresses, Plan plan, String id) {
  private static final String FILE = "plan.json";
  private static final String PIECES = "pieces";
  private static final String KIND = "kind";
  private static final String ID = "id";
  private static final Map<String, Class<? extends Record>> KINDS =
      Map.of("trace", TracePlan.class, "volume", VolumePlan.class);

  /** What every kind of plan begins with. */
  record Header(int formatVersion, String kind, String id) {}

  /** Stores a plan. If the folder holds the same one already, it keeps its pieces. */
  public static PlanFolder create(
      Location root, Addresses addresses, Plan plan, boolean overwrite, Job job) {
    // An image's fingerprint passes over a folder with a run.json, but only on a file system.
    if (Output.contains(plan.input().path(), root.toString())
        && (root.file().isEmpty() || plan instanceof VolumePlan)) {
      throw new BadInputException(
          root, "it is inside the image, which would seem to change", "Give another --out");
    }
    JsonObject json = new JsonObject();
    KINDS.forEach(
        (kind, type) -> {
          if (type.isInstance(plan)) {
            json.addProperty(KIND, kind);
          }
        });
    JsonParser.parseString(RunJson.text((Record) plan))
        .getAsJsonObject()
        .asMap()
        .forEach(json::add);
    PlanFolder folder = new PlanFolder(root, addresses, plan, digest(json.toString()));
    if (!overwrite && root.resolve(FILE).exists()) {
      if (!open(root, addresses).id.equals(folder.id)) {
        throw new BadInputException(
            root,
            "it holds a plan with other settings or chunks, or of another release of Recut, or the"
                + " image has changed since",
            "Give another --out, or add --overwrite");
      }
      return folder;
    }
    if (!overwrite && !root.resolve(RunFiles.MANIFEST).exists() && holdsFiles(root)) {
      throw new BadInputException(
          root,
          "it is not empty, and holds no run of Recut's",
          "Give another --out, or add --overwrite");
    }
    plan.prepare(folder, overwrite, job);
    // Only what Recut names so is removed, in case the folder is another program's.
    root.resolve(PIECES).list().stream()
        .filter(name -> name.matches("[0-9a-f]{16}/"))
        .forEach(name -> root.resolve(PIECES).resolve(name).deleteTree());
    json.addProperty(ID, folder.id);
    String text = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json);
    root.resolve(FILE).write((text + "\n").getBytes(UTF_8));
    return folder;
  }

  private static boolean holdsFiles(Location root) {
    return root.list().stream().anyMatch(name -> !name.startsWith("."));
  }

  /** Reads a folder's plan. Its S3 server is used from then on, unless another is named. */
  public static PlanFolder open(Location root, Addresses addresses) {
    Location file = root.resolve(FILE);
    byte[] bytes =
        file.read(Limits.MAX_METADATA_BYTES)
            .orElseThrow(
                () ->
                    new BadInputException(
                        root, "there is no " + FILE + " in it", "Give the --out of recut plan"));
    String text = new String(bytes, UTF_8);
    Header header = RunJson.parse(text, file, Header.class, Plan.VERSION);
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    json.remove(ID);
    Class<? extends Record> type = KINDS.get(header.kind);
    if (type == null || !digest(json.toString()).equals(header.id)) {
      throw new BadInputException(
          file,
          "it has been changed since it was written",
          "Restore it, or run recut plan with the new settings and --overwrite");
    }
    Plan plan = (Plan) RunJson.parse(text, file, type, Plan.VERSION);
    Addresses used =
        addresses.s3Endpoint().isEmpty() ? new Addresses(plan.s3Endpoint()) : addresses;
    return new PlanFolder(root, used, plan, header.id);
  }

  /** 64 bits of a text's SHA-256, in hexadecimal. */
  public static String digest(String text) {
    try {
      byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(sum, 0, Long.BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  Pieces pieces() {
    return new Pieces(
        root.resolve(PIECES).resolve(id), HexFormat.fromHexDigitsToLong(id), plan.pieceVersion());
  }

  /** Opens the image as the plan did, and refuses it if it has changed since. */
  InputImage image() {
    ImageIdentity then = plan.input();
    InputImage image =
        InputImage.Opener.PLAIN.open(
            addresses.locate(then.path()),
            new InputImage.Choice(
                then.selection(),
                then.calibrated() ? Optional.of(then.voxelSizeUm()) : Optional.empty(),
                Optional.of(then.region())));
    if (!image.identity().sameAs(then)) {
      image.close();
      throw new BadInputException(
          then.path(),
          "it has changed since the plan in " + root + " was made",
          "Restore it, or run recut plan again with --overwrite");
    }
    return image;
  }
}
