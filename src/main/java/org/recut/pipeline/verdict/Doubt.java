package org.recut.pipeline.verdict;

/**
 * One reason why a result is doubtful.
 *
 * @param reason a fixed word for scripts, such as {@code improbable_cable}
 * @param finding what was found, as a sentence
 * @param advice what to try, as a sentence
 */
public record Doubt(String reason, String finding, String advice) {
  /** Both sentences. */
  public String text() {
    return finding + " " + advice;
  }
}
