package org.recut.command.shared;

/** The labels and descriptions that several commands share. */
public final class Words {
  public static final String RUN_LABEL = "Run folder";
  public static final String RUN = "The folder that reconstruct or segment has written.";

  public static final String OVERWRITE = "Move edited files that are in the way to replaced/.";

  public static final String SEEDS_LABEL = "Soma positions (file)";
  public static final String SEEDS =
      "Where the somas are: a CSV file with the header x,y,z[,radius] in voxels from 0, or"
          + " x_um,y_um,z_um[,radius_um]; or marker or SWC files.";

  public static final String TO_END_LABEL = "Go on to the end";
  public static final String TO_END =
      "Run the later stages too. Otherwise their results are removed as out of date.";

  public static final String S3_LABEL = "S3 endpoint";
  public static final String S3 =
      "The server of s3:// addresses. Default: that of AWS_ENDPOINT_URL_S3, or else Amazon's.";
  public static final String PLANNED = "The --out of recut plan: a folder, or an s3:// address.";
  public static final String OPERATIONS =
      "In the order given: cutout:X0,Y0,Z0,X1,Y1,Z1 normalise[:PERCENT] median mask:IMAGE"
          + " infer[:neuron|neurite|soma] threshold:V crop-margin:X,Y,Z downsample:X,Y,Z"
          + " quantise[:LOW,HIGH] save:VOLUME, and those of your own plugins.";

  public static final String AUTOMATIC_LABEL = "Ignore corrections";
  public static final String AUTOMATIC =
      "Take a run's neurons as Recut traced them, without corrections and proofread trees.";

  private Words() {}
}
