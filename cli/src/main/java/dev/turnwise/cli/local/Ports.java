package dev.turnwise.cli.local;

import dev.turnwise.formats.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Tries a port before a server does, which would take far longer to say that it cannot have it. */
final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /** The port itself, or for 0 one that is free. */
  static int available(String host, int port, String option) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    } catch (IOException e) {
      String cause =
          String.valueOf(e.getMessage()).contains("in use")
              ? "is in use"
              : "cannot be opened (" + e.getMessage() + ")";
      throw new BadInputException(
          host + ":" + port, "the port " + cause + "; choose another with " + option, e);
    }
  }

  static int free() {
    return available(LOOPBACK, 0, "--port");
  }
}
