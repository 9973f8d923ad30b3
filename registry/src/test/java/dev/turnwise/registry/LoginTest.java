package dev.turnwise.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.Headers;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.testing.FakeRegistry;
import dev.turnwise.testing.FakeRegistry.Answer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logins and TLS. Every secret here is "sesame". */
class LoginTest extends Decoding {
  private static final String BASIC = "Basic YWRhOnNlc2FtZQ==";

  @TempDir Path folder;
  private int lastId = 100;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          basic.auth.credentials.source=USER_INFO; basic.auth.user.info=ada:sesame | Basic YWRhOnNlc2FtZQ==
          schema.registry.basic.auth.user.info=ada:sesame                          | Basic YWRhOnNlc2FtZQ==
          bearer.auth.credentials.source=STATIC_TOKEN; bearer.auth.token=sesame    | Bearer sesame
          """)
  void theLoginIsSentAndDoesNotTravel(String lines, String header) throws IOException {
    SchemaRegistry client = new SchemaRegistry(server.url(), file(lines));
    assertThat(fetch(client).getFirst("Authorization")).isEqualTo(header);
    ByteArrayOutputStream graph = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(graph)) {
      out.writeObject(Framer.register(client, "out", WireFormat.AVRO, Framer.Events.OUTPUT));
      out.writeObject(client);
    }
    assertThat(graph.toString(ISO_8859_1)).contains(server.url()).doesNotContain("sesame", header);
  }

  @Test
  void aLoginInTheFilesUrlIsSentAndNeverShown() throws IOException {
    SchemaRegistry client =
        new SchemaRegistry(
            null, file("schema.registry.url=" + server.url().replace("//", "//ada:ses%61me@")));
    assertThat(fetch(client).getFirst("Authorization")).isEqualTo(BASIC);
    server.intercept(request -> new Answer(401, "{\"message\": \"sesame is wrong\"}"));
    assertThatThrownBy(() -> fetch(client))
        .hasMessageContaining(server.url())
        .hasMessageNotContainingAny("sesame", "ses%61me");
  }

  @Test
  void aTokenComesFromOauthAndIsRenewedOnceItIsRefused() throws IOException {
    List<String> tokens = new ArrayList<>(List.of("one", "two"));
    server.intercept(
        request -> {
          if (!request.path().equals("/token")) {
            return null;
          }
          boolean isRight =
              request.headers().getFirst("Authorization").equals(BASIC)
                  && request.body().equals("grant_type=client_credentials&scope=read+all");
          return isRight
              ? new Answer(
                  200,
                  json("{'access_token': '%s', 'expires_in': 3600}").formatted(tokens.remove(0)))
              : new Answer(400, "{}");
        });
    String lines =
        "bearer.auth.credentials.source=OAUTHBEARER; bearer.auth.issuer.endpoint.url=%s/token; bearer.auth.client.id=ada; bearer.auth.client.secret=sesame; bearer.auth.scope=read all; bearer.auth.logical.cluster=lsrc-1; bearer.auth.identity.pool.id=pool-2"
            .formatted(server.url());
    try (FakeRegistry guarded = new FakeRegistry()) {
      SchemaRegistry client = new SchemaRegistry(guarded.url(), file(lines));
      fetch(client, guarded);
      Headers second = fetch(client, guarded);
      assertThat(second.getFirst("Authorization")).isEqualTo("Bearer one");
      assertThat(second.getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
      assertThat(second.getFirst("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
      guarded.intercept(request -> Answer.error(401, 401));
      assertThatThrownBy(() -> fetch(client, guarded)).hasMessageContaining("401");
      guarded.intercept(request -> null);
      assertThat(fetch(client, guarded).getFirst("Authorization")).isEqualTo("Bearer two");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://ada:sesame@127.0.0.1 | a=b                                           | holds a login
          127.0.0.1:8081              | a=b                                           | is not a URL
                                      | a=b                                           | schema.registry.url is missing
                                      | schema.registry.url=http://a:sesame open@host | is not a URL
                                      | schema.registry.url=http://a:1/sesame@host    | is not a URL
          http://127.0.0.1            | basic.auth.credentials.source=SASL_INHERIT    | use USER_INFO or URL
          http://127.0.0.1            | basic.auth.credentials.source=USER_INFO       | basic.auth.user.info is missing
          http://127.0.0.1            | bearer.auth.token=sesame\\nopen               | one line of ASCII
          https://127.0.0.1           | schema.registry.ssl.truststore.location=none; schema.registry.ssl.truststore.password=sesame | TLS cannot be set up
          """)
  void wrongSettingsAreRefusedAndNotQuoted(String url, String lines, String words) {
    assertThatThrownBy(() -> new SchemaRegistry(url, file(lines)))
        .isInstanceOf(BadInputException.class)
        .hasNoCause()
        .hasMessageContaining(words)
        .hasMessageNotContaining("sesame");
  }

  @Test
  void bothSidesProveThemselvesByTls() throws Exception {
    Path store = folder.resolve("store.p12");
    try (FakeRegistry secure = FakeRegistry.withTls(selfSigned(store))) {
      String trust =
          "schema.registry.ssl.truststore.location=%s; schema.registry.ssl.truststore.password=sesame; "
              .formatted(store);
      String key = trust.replace("truststore", "keystore");
      String anyName = "schema.registry.ssl.endpoint.identification.algorithm=; ";
      String bare = (trust + key + anyName).replace("schema.registry.", "");
      String theBrokers = bare + "security.protocol=SSL";
      for (String lacking : List.of(key + anyName, trust + anyName, trust + key, theBrokers)) {
        SchemaRegistry client = new SchemaRegistry(secure.url(), file(lacking));
        assertThatThrownBy(() -> fetch(client, secure))
            .isInstanceOfSatisfying(
                BadInputException.class, e -> assertThat(SchemaRegistry.isOutage(e)).isTrue());
      }
      assertThat(secure.requests()).isEmpty();
      fetch(new SchemaRegistry(secure.url(), file(trust + key + anyName)), secure);
      fetch(new SchemaRegistry(secure.url(), file(bare)), secure);
      assertThat(secure.requests()).hasSize(2);
    }
  }

  /** For a name that is not the server's. */
  private static SSLContext selfSigned(Path store) throws Exception {
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    List<String> command =
        new ArrayList<>(List.of(keytool.toString(), "-keystore", store.toString()));
    command.addAll(List.of("-genkeypair -keyalg EC -dname CN=other -storepass sesame".split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), "sesame".toCharArray());
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(keys, "sesame".toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(keys);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    return tls;
  }

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("registry.properties"), lines.replace("; ", "\n"));
  }

  private Headers fetch(SchemaRegistry client) {
    return fetch(client, server);
  }

  /** Asks for an id that is in no cache, and returns what the server saw. */
  private Headers fetch(SchemaRegistry client, FakeRegistry from) {
    client.fetch(keyed(FakeRegistry.prefixed(++lastId, bytes())));
    return from.requests().get(from.requests().size() - 1).headers();
  }
}
