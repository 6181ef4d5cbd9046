package org.recut.fiji.bound;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.recut.base.BadInputException;

/** A library of Fiji's that Recut uses if it is there. */
public enum Library {
  CACHE("imglib2-cache", "Fiji", "caches an image's blocks"),
  N5("n5-imglib2", "Fiji", "reads N5"),
  VIEWER("BigDataViewer", "Fiji", "is needed for View in BigDataViewer"),
  SNT("SNT", "Neuroanatomy", "is needed for Proofread in SNT");

  private final String title;
  private final String updateSite;
  private final String use;

  Library(String title, String updateSite, String use) {
    this.title = title;
    this.updateSite = updateSite;
    this.use = use;
  }

  private List<Signature> signatures() {
    return Arrays.stream(Signature.values()).filter(it -> it.isNeededFor(this)).toList();
  }

  /** Whether some version of it is on the class path. This loads no class. */
  public boolean isInstalled() {
    return signatures().get(0).isOnClassPath();
  }

  /** Whether everything that Recut calls in it resolves. */
  public boolean isUsable() {
    return isInstalled() && unresolved().isEmpty();
  }

  /** What Recut calls in it and cannot find, a line each. */
  public List<String> unresolved() {
    return signatures().stream().flatMap(signature -> signature.fault().stream()).toList();
  }

  /** Refuses to go on without it. */
  public void require() {
    if (!isInstalled()) {
      throw new BadInputException(title, "it is not installed", remedy());
    }
    if (!isUsable()) {
      throw new BadInputException(
          title,
          "the installed version does not fit",
          "See Plugins > Recut > Tools > Check Installation");
    }
  }

  /** Its state for Check Installation. */
  public String report() {
    if (!isInstalled()) {
      return title + ": not installed. It " + use + ". " + remedy() + ".";
    }
    List<String> faults = unresolved();
    int count = signatures().size();
    if (faults.isEmpty()) {
      String version = signatures().get(0).owner().getPackage().getImplementationVersion();
      return (title + " " + Objects.requireNonNullElse(version, "")).strip()
          + (": ready, with all " + count + " signatures.");
    }
    return title
        + (": " + faults.size() + " of " + count + " signatures do not resolve. It " + use + ". ")
        + (remedy() + ".\n    " + String.join("\n    ", faults));
  }

  private String remedy() {
    return "Get it in Fiji with Help > Update, from the update site " + updateSite;
  }
}
