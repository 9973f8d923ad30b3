package dev.turnwise.cli.internal.threads;

import java.util.concurrent.ThreadFactory;

/** Makes threads that may be left waiting for a pipe, and so must not keep the process alive. */
public record Daemons(String name) implements ThreadFactory {
  @Override
  public Thread newThread(Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
