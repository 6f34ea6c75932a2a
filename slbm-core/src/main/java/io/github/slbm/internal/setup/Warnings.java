package io.github.slbm.internal.setup;

import java.util.ArrayList;
import java.util.List;

/** What the user should know but need not stop for. Each goes to the log once. */
public final class Warnings {
  public static final System.Logger LOG = System.getLogger("io.github.slbm");

  private final List<String> messages = new ArrayList<>();
  private final boolean logs;

  /** Of several ranks, only one logs. */
  Warnings(boolean logs) {
    this.logs = logs;
  }

  public void add(String message) {
    messages.add(message);
    if (logs) {
      LOG.log(System.Logger.Level.WARNING, message);
    }
  }

  public void addOnce(String message) {
    if (!messages.contains(message)) {
      add(message);
    }
  }

  /** Takes one that a reader has logged already. */
  void repeat(String message) {
    if (!messages.contains(message)) {
      messages.add(message);
    }
  }

  public List<String> list() {
    return List.copyOf(messages);
  }
}
