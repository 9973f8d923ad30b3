package dev.turnwise.cli.local;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Passes one loopback port on to another. Once closed, it looks like a server that has died. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket();
  private final List<Socket> sockets = new ArrayList<>();
  private final Thread acceptor;

  Relay(int port, int target) throws IOException {
    listener.setReuseAddress(true);
    listener.bind(new InetSocketAddress(Ports.LOOPBACK, port));
    acceptor = untilClosed(() -> accept(target));
  }

  @Override
  public void close() throws IOException, InterruptedException {
    listener.close();
    acceptor.join();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept(int target) throws IOException {
    while (true) {
      Socket client = listener.accept();
      sockets.add(client);
      Socket server = new Socket(Ports.LOOPBACK, target);
      sockets.add(server);
      untilClosed(() -> copy(client, server));
      untilClosed(() -> copy(server, client));
    }
  }

  private static void copy(Socket from, Socket to) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  private static Thread untilClosed(SocketWork work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // A closed socket is how this work ends.
              }
            },
            "relay");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private interface SocketWork {
    void run() throws IOException;
  }
}
