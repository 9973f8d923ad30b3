package dev.turnwise.registry.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The headers that log a request in: Basic, a fixed token, or one from OAuth. Not thread-safe. */
final class Login {
  private static final String AUTHORIZATION = "Authorization";

  /** Java would quote any other value in its complaint. */
  private static final String HEADER_VALUE = "[ -~]+";

  private final Map<String, String> headers = new HashMap<>();
  private final Http http;
  private @Nullable Issuer issuer;
  private Instant renewal = Instant.MIN;

  private record Issuer(URI url, String client, String form) {}

  Login(ClientSettings settings, Http http) {
    this.http = http;
    String basic = source(settings, "basic", "USER_INFO", "URL");
    String bearer = source(settings, "bearer", "STATIC_TOKEN", "OAUTHBEARER");
    if (bearer.equals("OAUTHBEARER")) {
      String id = settings.required("bearer.auth.client.id");
      issuer =
          new Issuer(
              settings.requiredUrl("bearer.auth.issuer.endpoint.url"),
              basic(id + ":" + settings.required("bearer.auth.client.secret")),
              "grant_type=client_credentials"
                  + settings
                      .get("bearer.auth.scope")
                      .map(scope -> "&scope=" + URLEncoder.encode(scope, UTF_8))
                      .orElse(""));
    } else if (!bearer.isEmpty() || settings.get("bearer.auth.token").isPresent()) {
      headers.put(AUTHORIZATION, "Bearer " + settings.required("bearer.auth.token"));
    } else if (basic.equals("USER_INFO")
        || (basic.isEmpty() && settings.get("basic.auth.user.info").isPresent())) {
      headers.put(AUTHORIZATION, basic(settings.required("basic.auth.user.info")));
    }
    settings.get("bearer.auth.logical.cluster").ifPresent(v -> headers.put("target-sr-cluster", v));
    settings
        .get("bearer.auth.identity.pool.id")
        .ifPresent(pool -> headers.put("Confluent-Identity-Pool-Id", pool));
    if (!headers.values().stream().allMatch(value -> value.matches(HEADER_VALUE))) {
      throw settings.refusal("a bearer.auth property is not one line of ASCII; correct it");
    }
  }

  /** A login in the server's URL counts if there is no other. */
  Map<String, String> headers(URI server) throws IOException {
    if (issuer != null && Instant.now().isAfter(renewal)) {
      renew(issuer);
    }
    Map<String, String> all = new HashMap<>(headers);
    int at = server.getRawAuthority().lastIndexOf('@');
    if (at >= 0) {
      String user = server.getRawAuthority().substring(0, at).replace("+", "%2B");
      all.putIfAbsent(AUTHORIZATION, basic(URLDecoder.decode(user, UTF_8)));
    }
    return all;
  }

  static String withoutLogin(URI url) {
    return url.toString().replaceFirst("//[^/]*@", "//");
  }

  private void renew(Issuer from) throws IOException {
    Http.Answer answer =
        http.send(withoutLogin(from.url()), Map.of(AUTHORIZATION, from.client()), from.form());
    String token = answer.body().path("access_token").asText();
    if (!token.matches(HEADER_VALUE)) {
      throw new IOException("OAuth's issuer gives no token, with status " + answer.status());
    }
    headers.put(AUTHORIZATION, "Bearer " + token);
    renewal = Instant.now().plusSeconds(answer.body().path("expires_in").asInt() / 2);
  }

  /** Empty if the file names none. */
  private static String source(ClientSettings settings, String kind, String one, String other) {
    String key = kind + ".auth.credentials.source";
    String source = settings.get(key).orElse("").toUpperCase(Locale.ROOT);
    if (!Set.of("", one, other).contains(source)) {
      throw settings.refusal(key + " is none that turnwise has; use " + one + " or " + other);
    }
    return source;
  }

  private static String basic(String userAndPassword) {
    return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
  }
}
