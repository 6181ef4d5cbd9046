package org.recut.segment.unet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** Writes ONNX models of one node, so that tests of the runtime need no Python. */
public final class TinyOnnx {
  /** An extent that is left open. */
  public static final int ANY = -1;

  private static final int FLOAT = 1;

  private TinyOnnx() {}

  /** A model that answers with its input. */
  public static Path identity(Path file, int... shape) {
    return write(file, node("Identity", List.of("x")), shape);
  }

  /** A model that answers with its input so many times over, joined along a dimension. */
  public static Path repeating(Path file, int times, int dimension, int... shape) {
    Message axis = new Message().text(1, "axis").number(3, dimension).number(20, 2);
    return write(file, node("Concat", Collections.nCopies(times, "x")).nested(5, axis), shape);
  }

  private static Message node(String operator, List<String> inputs) {
    Message node = new Message();
    inputs.forEach(input -> node.text(1, input));
    return node.text(2, "y").text(4, operator);
  }

  private static Path write(Path file, Message node, int[] shape) {
    Message dimensions = new Message();
    for (int i = 0; i < shape.length; i++) {
      dimensions.nested(
          1, shape[i] == ANY ? new Message().text(2, "d" + i) : new Message().number(1, shape[i]));
    }
    Message graph =
        new Message()
            .nested(1, node)
            .text(2, "tiny")
            .nested(11, value("x", new Message().number(1, FLOAT).nested(2, dimensions)))
            .nested(12, value("y", new Message().number(1, FLOAT)));
    Message model =
        new Message().number(1, 7).nested(7, graph).nested(8, new Message().number(2, 13));
    try {
      return Files.write(file, model.bytes.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Message value(String name, Message tensor) {
    return new Message().text(1, name).nested(2, new Message().nested(1, tensor));
  }

  /** A protocol buffer; the fields' numbers are those of onnx.proto. */
  private static final class Message {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Message number(int field, int value) {
      return varint(field << 3).varint(value);
    }

    Message text(int field, String value) {
      return delimited(field, value.getBytes(StandardCharsets.UTF_8));
    }

    Message nested(int field, Message value) {
      return delimited(field, value.bytes.toByteArray());
    }

    private Message delimited(int field, byte[] value) {
      varint(field << 3 | 2).varint(value.length).bytes.writeBytes(value);
      return this;
    }

    private Message varint(int value) {
      int rest = value;
      for (; rest > 127; rest >>= 7) {
        bytes.write(rest & 127 | 128);
      }
      bytes.write(rest);
      return this;
    }
  }
}
