package dev.turnwise.cli.local;

import dev.turnwise.formats.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Tries a port before a server does, which would take far longer to say that it cannot have it. */
final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  /**
   * Below the ports that a system hands out by itself. One of those could go to any other socket
   * before its server has started.
   */
  private static final int FIRST = 20_000;

  private static final int END = 32_768;
  private static final int ATTEMPTS = 100;

  private Ports() {}

  /** The port itself, or for 0 one that is free. */
  static int available(String host, int port, String option) {
    for (int attempt = 1; ; attempt++) {
      try (ServerSocket socket = new ServerSocket()) {
        int tried = port == 0 ? ThreadLocalRandom.current().nextInt(FIRST, END) : port;
        socket.bind(new InetSocketAddress(host, tried));
        return tried;
      } catch (IOException e) {
        if (port != 0 || attempt == ATTEMPTS) {
          String cause =
              String.valueOf(e.getMessage()).contains("in use")
                  ? "is in use"
                  : "cannot be opened (" + e.getMessage() + ")";
          throw new BadInputException(
              host + ":" + port, "the port " + cause + "; choose another with " + option, e);
        }
      }
    }
  }

  static int free() {
    return available(LOOPBACK, 0, "--port");
  }
}
