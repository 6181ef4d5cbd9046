package org.recut.survey;

/** The way that an image's stripes run: a light sheet's shadows, or a scanner's uneven lines. */
public enum Stripes {
  NONE,
  ALONG_X,
  ALONG_Y
}
