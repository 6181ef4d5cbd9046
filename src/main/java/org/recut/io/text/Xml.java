package org.recut.io.text;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;

/** An XML element, by local names. No DTD is read, so no entity is expanded or fetched. */
public final class Xml {
  /** How deep elements may nest. */
  public static final int MAX_DEPTH = 64;

  private final Object file;
  private final String name;
  private final int line;

  /** Names and values in turn. */
  private final String[] attributes;

  private final List<Xml> children = new ArrayList<>();
  private String text = "";

  private Xml(Object file, XMLStreamReader reader) {
    this.file = file;
    name = reader.getLocalName();
    line = reader.getLocation().getLineNumber();
    attributes = new String[2 * reader.getAttributeCount()];
    for (int i = 0; 2 * i < attributes.length; i++) {
      attributes[2 * i] = reader.getAttributeLocalName(i);
      attributes[2 * i + 1] = reader.getAttributeValue(i);
    }
  }

  /** The root element of a document; {@code file} is what messages call it. */
  public static Xml parse(String document, Object file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    try {
      return build(factory.createXMLStreamReader(new StringReader(withoutDtd(document))), file);
    } catch (XMLStreamException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
      String message = String.valueOf(e.getMessage());
      String why = message.substring(message.lastIndexOf('\n') + 1).replace("Message: ", "");
      throw FileFaults.damaged(file, "its XML is not well formed" + where + " (" + why + ")");
    }
  }

  /** The JDK's parser prints to standard error when it has to skip a broken DTD. */
  private static String withoutDtd(String document) {
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int start = document.indexOf("<!DOCTYPE");
        start >= 0;
        start = document.indexOf("<!DOCTYPE", from)) {
      int end = document.indexOf('>', start);
      if (end >= 0 && document.substring(start, end).contains("[")) {
        int subsetEnd = document.indexOf(']', start);
        end = subsetEnd < 0 ? -1 : document.indexOf('>', subsetEnd);
      }
      kept.append(document, from, start);
      from = end < 0 ? document.length() : end + 1;
      kept.append(document.substring(start, from).replaceAll("[^\n]", ""));
    }
    return (from == 0 ? document : kept.append(document, from, document.length()).toString())
        .strip();
  }

  private static Xml build(XMLStreamReader reader, Object file) throws XMLStreamException {
    Deque<Xml> open = new ArrayDeque<>();
    while (true) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Xml element = new Xml(file, reader);
        if (open.size() == MAX_DEPTH) {
          throw element.fault("is nested deeper than the limit of " + MAX_DEPTH);
        }
        if (!open.isEmpty()) {
          open.element().children.add(element);
        }
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        Xml closed = open.pop();
        if (open.isEmpty()) {
          return closed;
        }
      } else if (reader.isCharacters() && !reader.isWhiteSpace() && !open.isEmpty()) {
        open.element().text = reader.getText().strip();
      }
    }
  }

  /** Text made safe for an attribute in double quotes, or for an element's content. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("\\p{Cntrl}", " ");
  }

  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  /** The element's own text, stripped. */
  public String text() {
    return text;
  }

  public List<Xml> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** The first child of a name. */
  public Optional<Xml> find(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).findFirst();
  }

  /** The first child of a name, which must be there. */
  public Xml child(String childName) {
    return find(childName).orElseThrow(() -> fault("has no <" + childName + ">"));
  }

  public Optional<String> attribute(String key) {
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i].equals(key)) {
        return Optional.of(attributes[i + 1]);
      }
    }
    return Optional.empty();
  }

  /** An attribute that must be a finite number. */
  public double number(String key) {
    String value = attribute(key).orElseThrow(() -> fault("has no " + key));
    double number = Decimals.parse(value);
    if (Double.isNaN(number)) {
      throw fault("has " + key + "=" + TextFiles.quote(value) + ", which is not a number");
    }
    return number;
  }

  /** An attribute that must be a finite number if it is there. */
  public double number(String key, double absent) {
    return attribute(key).isPresent() ? number(key) : absent;
  }

  /** An attribute that must be a whole number from 0 if it is there. */
  public int count(String key, int absent) {
    if (attribute(key).isEmpty()) {
      return absent;
    }
    double number = number(key);
    if (number < 0 || number != (int) number) {
      throw fault("has " + key + "=" + Decimals.exact(number) + ", which is not a count");
    }
    return (int) number;
  }

  /** The refusal of this element, for a clause that follows its name. */
  public BadInputException fault(String clause) {
    return FileFaults.damaged(file, "<" + name + "> at line " + line + " of its XML " + clause);
  }
}
