package org.recut.plot;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes HTML or SVG in which text stays text. Tag and attribute names are the program's; every
 * value and every text is escaped. Attributes are given as name, value, name, value.
 */
public final class Markup {
  private static final char REPLACEMENT = 0xFFFD;

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  public Markup open(String tag, Object... attributes) {
    start(tag, attributes).append('>');
    openTags.push(tag);
    return this;
  }

  /** Ends the innermost open element. */
  public Markup close() {
    out.append("</").append(openTags.pop()).append('>');
    return this;
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** An SVG element with no content, or one of HTML's void elements. */
  public Markup empty(String tag, Object... attributes) {
    start(tag, attributes).append("/>");
    return this;
  }

  public Markup text(String text) {
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c == '<' || c == '>' || c == '&' || c == '"';
      // XML has no way at all to write most control characters.
      if (special || c < ' ' && c != '\n' && c != '\t' || c > REPLACEMENT) {
        out.append(text, plainFrom, i).append("&#").append((int) (special ? c : REPLACEMENT));
        out.append(';');
        plainFrom = i + 1;
      }
    }
    if (plainFrom == 0) {
      out.append(text);
    } else {
      out.append(text, plainFrom, text.length());
    }
    return this;
  }

  /** An SVG path in whole multiples of a quantum from an origin. */
  public Markup path(
      Strokes strokes, double quantum, double originX, double originY, Object... attributes) {
    start("path", attributes)
        .append(" d=\"")
        .append(strokes.pathData(quantum, originX, originY))
        .append("\"/>");
    return this;
  }

  /** A raster as an SVG image, stretched over a rectangle. */
  public Markup image(Raster raster, double x, double y, double width, double height) {
    Object[] place = {"x", x, "y", y, "width", width, "height", height};
    start("image", place).append(" preserveAspectRatio=\"none\" href=\"");
    out.append(Png.dataUri(raster)).append("\"/>");
    return this;
  }

  /** Adds what another has written. */
  public Markup append(Markup other) {
    out.append(other.out);
    return this;
  }

  /** Adds the program's own style sheet or script as it is. */
  Markup verbatim(String source) {
    out.append(source);
    return this;
  }

  private StringBuilder start(String tag, Object[] attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      text(value instanceof Double number ? Digits.plain(number, 2) : value.toString());
      out.append('"');
    }
    return out;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
