package dev.turnwise.registry.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventFields;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.registry.internal.codec.SchemaId;
import dev.turnwise.registry.internal.codec.SchemaSource;
import dev.turnwise.registry.internal.rest.Http.Answer;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Asks a registry once. Only its own word that there is no such schema is held against a record.
 * All other trouble may pass: it is a {@link BadInputException} whose cause is an {@link
 * IOException}. Not thread-safe.
 */
public final class RestClient {
  private static final int NO_SUBJECT = 40401;
  private static final int NO_VERSION = 40402;
  private static final int NO_SCHEMA = 40403;
  private static final int MAX_REFERENCES = 100;

  private final ClientSettings settings;
  private final Http http;
  private final Login login;

  /** Refuses wrong settings, and asks nothing yet. */
  public RestClient(@Nullable String urls, @Nullable Path file) {
    settings = new ClientSettings(urls, file);
    http = new Http(settings);
    login = new Login(settings, http);
  }

  /**
   * The schema last, and each one after those that it refers to.
   *
   * @throws RejectedEventException if the registry does not have them
   */
  public List<SchemaSource> fetch(SchemaId id) {
    String path = (id.guid() == null ? "/schemas/ids/" : "/schemas/guids/") + id;
    Answer answer = ask(path, null);
    if (answer.errorCode() == NO_SCHEMA || (id.guid() != null && knowsNoGuids(answer, path))) {
      throw unknown("schema " + id);
    }
    List<SchemaSource> sources = new ArrayList<>();
    collect("schema", answer, sources, new HashSet<>());
    return sources;
  }

  /** An older registry gives the same 404 as a wrong URL, but it does answer for a number. */
  private boolean knowsNoGuids(Answer answer, String path) {
    return answer.status() == 404
        && ask("/schemas/ids/" + Integer.MAX_VALUE, null).errorCode() == NO_SCHEMA
        && ask(path, null).status() == 404;
  }

  private void collect(String name, Answer answer, List<SchemaSource> sources, Set<String> seen) {
    if ((answer.isTooLarge() && answer.status() == 200) || seen.size() > MAX_REFERENCES) {
      throw Rejection.TOO_LARGE.because(
          "the schema has over %s MiB or %s references; register a smaller one"
              .formatted(Http.MAX_ANSWER_BYTES >> 20, MAX_REFERENCES));
    }
    String text = field(answer, "schema").asText();
    for (JsonNode reference : answer.body().path("references")) {
      String subject = reference.path("subject").asText();
      String path = subject(subject) + "/versions/" + reference.path("version").asInt();
      if (seen.add(path)) {
        Answer referred = ask(path + "?deleted=true", null);
        if (Set.of(NO_SUBJECT, NO_VERSION, NO_SCHEMA).contains(referred.errorCode())) {
          throw unknown("schema for the reference to " + EventFields.quoted(subject));
        }
        collect(reference.path("name").asText(), referred, sources, seen);
      }
    }
    sources.add(new SchemaSource(name, answer.body().path("schemaType").asText("AVRO"), text));
  }

  /**
   * The schema's id. It is looked up first, which a login that may not write can do as well.
   *
   * @param forms of one schema. Any will do if it is there, and else the first is registered.
   */
  public int register(String subject, List<SchemaSource> forms) {
    for (SchemaSource form : forms) {
      Answer found = post(subject(subject), form);
      if (found.errorCode() != NO_SUBJECT && found.errorCode() != NO_SCHEMA) {
        return id(found, subject);
      }
    }
    if (settings.get("auto.register.schemas").orElse("").equalsIgnoreCase("false")) {
      throw settings.refusal(
          "auto.register.schemas is false, and the subject %s lacks our schema; register docs/schemas/%s there, unchanged"
              .formatted(subject, forms.get(0).name()));
    }
    return id(post(subject(subject) + "/versions", forms.get(0)), subject);
  }

  private Answer post(String path, SchemaSource schema) {
    return ask(
        path,
        JsonNodeFactory.instance
            .objectNode()
            .put("schemaType", schema.type())
            .put("schema", schema.text())
            .toString());
  }

  private int id(Answer answer, String subject) {
    if (answer.status() == 409 || answer.status() == 422) {
      throw new BadInputException(
          this,
          "the subject %s does not take our schema (%s); choose another topic or --output-format, or change the subject's compatibility"
              .formatted(
                  subject, EventFields.printable(answer.body().path("message").asText(), 200)));
    }
    return field(answer, "id").asInt();
  }

  /** The first server that is up has the word. */
  private Answer ask(String path, @Nullable String body) {
    BadInputException failure = null;
    for (URI server : settings.servers()) {
      try {
        Map<String, String> headers = login.headers(server);
        headers.put("Content-Type", "application/vnd.schemaregistry.v1+json");
        Answer answer = http.send(Login.withoutLogin(server) + path, headers, body);
        if (answer.status() < 500) {
          return answer;
        }
        failure = unusable(answer);
      } catch (SSLException e) {
        failure = trouble("TLS fails (" + e.getMessage() + "); check schema.registry.ssl.*");
      } catch (IOException e) {
        String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
        failure = trouble("it does not answer (" + cause + "); check that it is up, and its URL");
      }
    }
    throw requireNonNull(failure);
  }

  private JsonNode field(Answer answer, String name) {
    if (answer.status() != 200 || !answer.body().hasNonNull(name)) {
      throw unusable(answer);
    }
    return answer.body().get(name);
  }

  /** The body is not quoted, since a proxy's may repeat the request with its login. */
  private BadInputException unusable(Answer answer) {
    int status = answer.status();
    if (status == 401 || status == 403) {
      return trouble(
          "it refuses us with status %s; check the login in --schema-registry-config, and its rights"
              .formatted(status));
    }
    return trouble(
        status == 408 || status == 429 || status >= 500
            ? "it fails with status " + status + "; see its log"
            : "it answers with status %s, and not as a registry does; check its URL"
                .formatted(status));
  }

  private BadInputException trouble(String causeAndCure) {
    return new BadInputException(this, causeAndCure, new IOException(causeAndCure));
  }

  private static RejectedEventException unknown(String what) {
    return Rejection.UNKNOWN_SCHEMA.because(
        "the registry has no " + what + "; check that the writer uses the same registry");
  }

  private static String subject(String name) {
    return "/subjects/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  @Override
  public String toString() {
    return "the schema registry at "
        + settings.servers().stream().map(Login::withoutLogin).collect(joining(","));
  }
}
