package org.recut.fiji;

import ij.IJ;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.SntExtra;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Says which of the libraries that Recut can use are there, and where the others come from. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Tools>Check Installation",
    description = "Lists what Recut finds of the libraries that it can use.",
    headless = true)
public final class CheckInstallationCommand extends RecutCommand {
  private static final String REINSTALL = "Run scripts/install again";

  /** A jar that scripts/install brings, and a class of it. */
  private record Jar(String name, String witness, String remedy) {}

  private static final List<Jar> JARS =
      List.of(
          new Jar("imglib2", "net.imglib2.blocks.PrimitiveBlocks", REINSTALL),
          new Jar("gson", "com.google.gson.Gson", REINSTALL),
          new Jar("jhdf", "io.jhdf.HdfFile", REINSTALL),
          new Jar("sqlite-jdbc", "org.sqlite.JDBC", REINSTALL),
          new Jar("blosc-java", "com.scalableminds.bloscjava.Blosc", REINSTALL),
          new Jar("aircompressor", "io.airlift.compress.zstd.ZstdDecompressor", REINSTALL),
          new Jar(
              "onnxruntime",
              "ai.onnxruntime.OrtEnvironment",
              "Only the U-Net needs it; add it with scripts/install --with-onnx"));

  @Override
  public String example() {
    return "";
  }

  @Override
  protected void run(Host host, Job job) {
    String version = getClass().getPackage().getImplementationVersion();
    host.print(
        ("Recut " + Objects.requireNonNullElse(version, "(not packaged)"))
            + (" in ImageJ " + IJ.getVersion() + " on Java " + Runtime.version().feature())
            + (", with " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory."));
    for (Library library : Library.values()) {
      host.print(library.report());
    }
    if (Library.SNT.isUsable()) {
      Arrays.stream(SntExtra.values()).map(SntExtra::report).forEach(host::print);
    }
    for (Jar jar : JARS) {
      boolean found =
          getClass().getResource("/" + jar.witness.replace('.', '/') + ".class") != null;
      host.print(jar.name + (found ? ": ready." : ": not installed. " + jar.remedy + "."));
    }
  }
}
