package org.recut.phantom;

/**
 * How random cells grow.
 *
 * @param somaRadiusUm 0 for arbors with no cell body
 * @param stems how many neurites leave the root
 * @param reachUm the greatest path length from the soma's surface to a tip
 * @param branchUm the mean length between forks
 * @param stemRadiusUm the calibre where a neurite starts; it tapers toward {@code tipRadiusUm}
 * @param wander how far the heading turns in a step of 1 um, in radians
 * @param boutonsPerUm how often a neurite swells
 */
public record Growth(
    double somaRadiusUm,
    int stems,
    double reachUm,
    double branchUm,
    double stemRadiusUm,
    double tipRadiusUm,
    double wander,
    double boutonsPerUm) {
  /** A multipolar cell with about a millimetre of smooth dendrite. */
  public static final Growth MULTIPOLAR = new Growth(6, 5, 100, 35, 1, 0.5, 0.08, 0);

  /** The same branching pattern, stretched or shrunk to another reach. */
  public Growth withReachUm(double um) {
    double branch = branchUm * um / reachUm;
    return new Growth(
        somaRadiusUm, stems, um, branch, stemRadiusUm, tipRadiusUm, wander, boutonsPerUm);
  }
}
