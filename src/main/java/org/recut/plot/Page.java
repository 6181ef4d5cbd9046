package org.recut.plot;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One HTML page that needs no other file and no network, filled from the top down. */
public final class Page {
  /** The browser is told to load nothing, whatever the page may come to hold. */
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private final String title;
  private final String subtitle;
  private final Markup links = new Markup();
  private final Markup body = new Markup();
  private final Markup styles = new Markup();
  private final Markup scripts = new Markup();
  private int sections;

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
    style(Page.class, "page.css");
  }

  /** Adds a style sheet that lies beside a class. */
  public Page style(Class<?> beside, String name) {
    styles.open("style").verbatim(resource(beside, name)).close();
    return this;
  }

  /** Adds a script that lies beside a class. It runs when the body has been read. */
  public Page script(Class<?> beside, String name) {
    scripts.open("script").verbatim(resource(beside, name)).close();
    return this;
  }

  /** Starts a section, which gets a link in the bar at the top. */
  public Page section(String heading) {
    String id = "section-" + ++sections;
    links.element("a", heading, "href", "#" + id);
    body.element("h2", heading, "id", id);
    return this;
  }

  public Page paragraph(String text) {
    body.element("p", text);
    return this;
  }

  public Page warning(String text) {
    body.element("p", text, "class", "warning");
    return this;
  }

  /** A row of tiles, each a large value under its name. */
  public Page facts(Map<String, String> facts) {
    return definitions("facts", facts);
  }

  /** Names and their values, small and in columns. */
  public Page settings(Map<String, String> settings) {
    return definitions("settings", settings);
  }

  /** A table. A cell is a {@link Number}, {@link Markup}, or anything else as text. */
  public Page table(List<String> columns, List<? extends List<?>> rows) {
    body.open("div", "class", "table").open("table").open("thead").open("tr");
    for (int i = 0; i < columns.size(); i++) {
      boolean number = !rows.isEmpty() && rows.get(0).get(i) instanceof Number;
      body.element("th", columns.get(i), "class", number ? "number" : "text");
    }
    body.close().close().open("tbody");
    for (List<?> row : rows) {
      body.open("tr");
      for (Object cell : row) {
        if (cell instanceof Number number) {
          double value = number.doubleValue();
          body.element("td", Double.isNaN(value) ? "" : Digits.readable(value), "class", "number");
        } else if (cell instanceof Markup markup) {
          body.open("td").append(markup).close();
        } else {
          body.element("td", String.valueOf(cell));
        }
      }
      body.close();
    }
    body.close().close().close();
    return this;
  }

  /** Figures side by side, as many to a line as fit. */
  public Page figures(List<Figure> figures) {
    body.open("div", "class", "figures");
    for (Figure figure : figures) {
      body.append(Svg.of(figure));
    }
    body.close();
    return this;
  }

  public Page add(Markup markup) {
    body.append(markup);
    return this;
  }

  public String html() {
    Markup page = new Markup().verbatim("<!DOCTYPE html>\n").open("html", "lang", "en");
    page.open("head").empty("meta", "charset", "utf-8");
    page.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    page.empty("link", "rel", "icon", "href", "data:,");
    page.element("title", title + " - Recut").append(styles).close();
    page.open("body").open("nav").element("b", "Recut").append(links).close();
    page.open("main").element("h1", title).element("p", subtitle, "class", "subtitle");
    return page.append(body).close().append(scripts).close().close().text("\n").toString();
  }

  private Page definitions(String kind, Map<String, String> entries) {
    body.open("dl", "class", kind);
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      body.open("div").element("dt", entry.getKey()).element("dd", entry.getValue()).close();
    }
    body.close();
    return this;
  }

  private static String resource(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
