package dev.turnwise.registry.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Requests that are answered in JSON. Java 17's newer client cannot be closed, and its thread would
 * keep a finished job's classes in a TaskManager.
 */
final class Http {
  static final int MAX_ANSWER_BYTES = 4 << 20;

  private static final int PATIENCE_MILLIS = 10_000;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** The body is missing if it is not JSON, or if it is too large. */
  record Answer(int status, JsonNode body, boolean isTooLarge) {
    /** Only a registry gives one. */
    int errorCode() {
      return body.path("error_code").asInt();
    }
  }

  private final Optional<SSLSocketFactory> tls;
  private final boolean checksHostName;

  Http(ClientSettings settings) {
    tls = settings.tls();
    checksHostName = settings.checksHostName();
  }

  /** A POST if there is a body, and else a GET. */
  Answer send(String url, Map<String, String> headers, @Nullable String body) throws IOException {
    HttpURLConnection call = (HttpURLConnection) URI.create(url).toURL().openConnection();
    if (call instanceof HttpsURLConnection secure) {
      tls.ifPresent(secure::setSSLSocketFactory);
      if (!checksHostName) {
        secure.setHostnameVerifier((host, session) -> true);
      }
    }
    call.setConnectTimeout(PATIENCE_MILLIS);
    call.setReadTimeout(PATIENCE_MILLIS);
    // A login goes only where the user has pointed it.
    call.setInstanceFollowRedirects(false);
    call.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    headers.forEach(call::setRequestProperty);
    if (body != null) {
      call.setDoOutput(true);
      try (OutputStream out = call.getOutputStream()) {
        out.write(body.getBytes(UTF_8));
      }
    }
    int status = call.getResponseCode();
    try (InputStream in = status < 400 ? call.getInputStream() : call.getErrorStream()) {
      byte[] bytes = in == null ? new byte[0] : in.readNBytes(MAX_ANSWER_BYTES + 1);
      return new Answer(status, json(bytes), bytes.length > MAX_ANSWER_BYTES);
    }
  }

  private static JsonNode json(byte[] bytes) throws IOException {
    try {
      return MAPPER.readTree(bytes);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
