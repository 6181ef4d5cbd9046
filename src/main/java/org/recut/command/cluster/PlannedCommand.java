package org.recut.command.cluster;

import java.io.File;
import org.recut.cluster.PlanFolder;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.shared.Words;
import org.recut.io.aws.Addresses;
import org.scijava.plugin.Parameter;

/** A command on a run folder that {@code plan} has made. */
public abstract class PlannedCommand extends RecutCommand {
  @Parameter(label = Words.S3_LABEL, description = Words.S3, required = false, persist = false)
  @Usage("URL")
  private String s3_endpoint = "";

  final Addresses addresses() {
    return new Addresses(s3_endpoint);
  }

  final PlanFolder open(File run) {
    return PlanFolder.open(addresses().locate(run.getPath()), addresses());
  }
}
