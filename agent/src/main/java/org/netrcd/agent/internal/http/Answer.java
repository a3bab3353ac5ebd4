package org.netrcd.agent.internal.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HTTP response. */
record Answer(int status, Map<String, String> headers, String body) {
  private static final JsonFactory JSON = new JsonFactory();

  /** Returns a JSON object, from keys that alternate with texts, numbers or truth values. */
  static Answer json(int status, @Nullable Object... fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      for (int i = 0; i < fields.length; i += 2) {
        json.writeObjectField((String) fields[i], fields[i + 1]);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Answer(status, Map.of("content-type", "application/json"), text + "\n");
  }

  Answer with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Answer(status, more, body);
  }

  static Answer error(int status, String why) {
    return json(status, "error", why);
  }
}
