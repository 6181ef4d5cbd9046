package org.recut.base;

import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. Its message is shown as it is, with no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String remedy;

  /**
   * Makes the message "subject: cause. Remedy."
   *
   * @param subject the file or setting at fault
   * @param cause what is wrong with it, as a clause with no full stop
   * @param remedy what to do about it, as a sentence with no full stop
   */
  public BadInputException(Object subject, String cause, String remedy) {
    this(subject, cause, remedy, null);
  }

  /** As the other constructor, keeping the exception that revealed the fault. */
  public BadInputException(
      Object subject, String cause, String remedy, @Nullable Throwable revealedBy) {
    super(subject + ": " + cause + ". " + remedy + ".", revealedBy);
    this.remedy = remedy;
  }

  /** What to do about it, with no full stop. */
  public String remedy() {
    return remedy;
  }

  /** The message without its remedy, for a dialog that offers that itself. */
  public String finding() {
    String message = String.valueOf(getMessage());
    return message.substring(0, message.length() - remedy.length() - 2);
  }
}
