package org.recut.segment.unet;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.nio.FloatBuffer;
import java.util.Map;
import java.util.Set;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.segment.unet.UNetSettings.Device;

/** A session of ONNX Runtime. No other class names the runtime, which may not be installed. */
final class OnnxNetwork implements AutoCloseable {
  private static final String CUDA_REMEDY =
      "Replace the onnxruntime jar by com.microsoft.onnxruntime:onnxruntime_gpu:1.28.0 and install"
          + " the CUDA and cuDNN that it needs, or use --device cpu";

  private final String name;
  private final OrtEnvironment environment;
  private final OrtSession session;
  private final String input;
  private final String output;
  private final long[] inputShape;
  private final Map<String, String> metadata;

  private OnnxNetwork(String name, OrtEnvironment environment, OrtSession session)
      throws OrtException {
    this.name = name;
    this.environment = environment;
    this.session = session;
    if (session.getNumInputs() != 1 || session.getNumOutputs() == 0) {
      throw new BadInputException(
          name,
          "it has " + session.getNumInputs() + " inputs, but one is expected, the image",
          "Export a model with one input and one output");
    }
    input = session.getInputNames().iterator().next();
    output = session.getOutputNames().iterator().next();
    inputShape = floats("input", session.getInputInfo()).getShape();
    floats("output", session.getOutputInfo());
    metadata = session.getMetadata().getCustomMetadata();
  }

  static OnnxNetwork open(ModelFile file, Device device, Monitor monitor) {
    OrtEnvironment environment =
        OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      environment.setTelemetry(false);
      // Patches run in parallel, each on one thread, so the order of sums never varies.
      options.setIntraOpNumThreads(1);
      options.setDeterministicCompute(true);
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      choose(device, options, monitor);
      OrtSession session =
          file.isShipped()
              ? environment.createSession(file.bytes(), options)
              : environment.createSession(file.name(), options);
      try {
        return new OnnxNetwork(file.name(), environment, session);
      } catch (BadInputException e) {
        session.close();
        throw e;
      }
    } catch (OrtException e) {
      throw new BadInputException(
          file.name(),
          "a whole ONNX model is expected, but this one is damaged or of another kind ("
              + reason(e)
              + ")",
          "Export or download it again",
          e);
    }
  }

  private static void choose(Device device, OrtSession.SessionOptions options, Monitor monitor) {
    if (device == Device.CPU) {
      return;
    }
    String fault = "the installed ONNX Runtime has no CUDA support";
    if (OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
      try {
        options.addCUDA();
        return;
      } catch (OrtException e) {
        fault = "CUDA did not start (" + reason(e) + ")";
      }
    }
    if (device == Device.CUDA) {
      throw new BadInputException("--device cuda", fault, CUDA_REMEDY);
    }
    monitor.warn("The U-Net runs on the processor, since " + fault + ".");
  }

  /** The runtime's own words, without its codes, source paths and line breaks. */
  private static String reason(OrtException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("(?s)^.*?message: ", "")
        .replaceFirst("(?s)^Load model from .*? failed:", "")
        .replaceAll("\\S*onnxruntime_src\\S*", "")
        .replaceAll("\\s+", " ")
        .replaceFirst("[. ]+$", "")
        .strip();
  }

  private TensorInfo floats(String role, Map<String, NodeInfo> nodes) {
    if (nodes.values().iterator().next().getInfo() instanceof TensorInfo tensor
        && tensor.type == OnnxJavaType.FLOAT) {
      return tensor;
    }
    throw new BadInputException(
        name,
        "its " + role + " is not the expected tensor of 32-bit floats",
        "Export it with float32 at both ends");
  }

  /** Below 0 where any extent will do. */
  long[] inputShape() {
    return inputShape;
  }

  Map<String, String> metadata() {
    return metadata;
  }

  /** The first output for an input. */
  Tensor run(Tensor tensor) {
    FloatBuffer values = FloatBuffer.wrap(tensor.values());
    try (OnnxTensor given = OnnxTensor.createTensor(environment, values, tensor.shape());
        OrtSession.Result result = session.run(Map.of(input, given), Set.of(output))) {
      OnnxTensor answer = (OnnxTensor) result.get(0);
      return new Tensor(answer.getInfo().getShape(), answer.getFloatBuffer().array());
    } catch (OrtException e) {
      throw new BadInputException(
          name,
          "it fails on an input of " + Tensor.describe(tensor.shape()) + " (" + reason(e) + ")",
          "Give a --patch that suits it; U-Nets mostly need multiples of 8 or 16",
          e);
    }
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }
}
