package org.recut.command;

/**
 * The labels and descriptions of the settings that a stage's own command may change later. There
 * they are blank by default, which keeps the run's value.
 */
final class Words {
  static final String RUN_LABEL = "Run folder";
  static final String RUN = "The folder that reconstruct or segment has written.";
  static final String KEPT = " Default: as in the run.";
  static final String OVERWRITE = "Move edited files that are in the way to replaced/.";

  static final String SEEDS_LABEL = "Seeds";
  static final String SEEDS =
      "Where the somas are: a CSV file with the header x,y,z[,radius] in voxels from 0, or"
          + " x_um,y_um,z_um[,radius_um]; or marker or SWC files.";

  static final String SOMA_LABEL = "Smallest soma radius (um)";
  static final String SOMA = "The radius in um below which nothing is taken for a soma.";

  static final String TRAVERSAL_LABEL = "Traversal";
  static final String TRAVERSAL =
      "How paths are chosen: along bright ridges by fast marching, or breadth first.";

  static final String BRANCH_LABEL = "Shortest branch (um)";
  static final String BRANCH = "Terminal branches shorter than this, in um, are pruned.";

  static final String SEPARATION_LABEL = "Separation";
  static final String SEPARATION =
      "How cells that touch are split: by G-Cut, or by the nearest soma.";

  static final String ORIENTATION_LABEL = "Example neurons";
  static final String ORIENTATION = "A folder of SWC files that show G-Cut how your cells grow.";

  static final String UNITS_LABEL = "SWC units";
  static final String UNITS = "The unit of the numbers in the SWC files.";

  static final String S3_LABEL = "S3 endpoint";
  static final String S3 =
      "The server of s3:// addresses. Default: that of AWS_ENDPOINT_URL_S3, or else Amazon's.";
  static final String PLANNED = "The --out of recut plan: a folder, or an s3:// address.";
  static final String OPERATIONS =
      "In the order given: cutout:X0,Y0,Z0,X1,Y1,Z1 normalise[:PERCENT] median mask:IMAGE"
          + " infer[:neuron|neurite|soma] threshold:V crop-margin:X,Y,Z downsample:X,Y,Z"
          + " quantise[:LOW,HIGH] save:VOLUME, and those of your own plugins.";

  private Words() {}
}
