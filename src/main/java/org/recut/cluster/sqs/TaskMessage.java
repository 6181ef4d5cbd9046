package org.recut.cluster.sqs;

import org.recut.cluster.PlanFolder;
import org.recut.pipeline.settings.RunJson;

/**
 * The body of a message: all that a worker needs, but for its credentials. It names no server, so a
 * worker talks only to those that its own options or the plan name.
 *
 * @param run the address of the run folder
 * @param plan the id of the plan that the task's number belongs to
 */
record TaskMessage(int formatVersion, String run, String plan, int task) {
  private static final int VERSION = 1;

  static TaskMessage of(PlanFolder folder, int task) {
    return new TaskMessage(VERSION, folder.root().toString(), folder.id(), task);
  }

  static TaskMessage parse(String body) {
    return RunJson.parse(body, "a message", TaskMessage.class, VERSION);
  }
}
