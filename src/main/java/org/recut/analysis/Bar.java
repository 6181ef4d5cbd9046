package org.recut.analysis;

/**
 * One branch in a barcode. Bars order longest first.
 *
 * @param birth the filtration's value at the branch's tip
 * @param death its value at the fork where the branch meets a farther one; 0 at the origin
 */
public record Bar(double birth, double death) implements Comparable<Bar> {
  /** Never negative, although a radial bar may be born below its death. */
  public double length() {
    return Math.abs(birth - death);
  }

  @Override
  public int compareTo(Bar other) {
    int order = Double.compare(other.length(), length());
    order = order != 0 ? order : Double.compare(other.birth, birth);
    return order != 0 ? order : Double.compare(other.death, death);
  }
}
