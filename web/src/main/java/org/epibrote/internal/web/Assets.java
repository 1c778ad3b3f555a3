package org.epibrote.internal.web;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.epibrote.internal.text.Language;

/** The page's own files and those of its libraries, all from the class path. */
final class Assets {
  private static final String PAGE = "/org/epibrote/page";
  private static final String UNSET_LANGUAGE = "<html lang=\"en\" data-follows-browser>";
  private static final Pattern OWN_FILE = Pattern.compile("(/[a-z-]+)+\\.(js|css|svg|csv|epi)");
  private static final String LIBRARIES = "/META-INF/resources";
  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** The resource of each library's file, by a path that has no version in it. */
  private final Map<String, String> libraries = new HashMap<>();

  private final HttpReply index;
  private final String policy;

  Assets(Optional<Language> language) throws IOException {
    String imports = findLibraries();
    String html =
        new String(read(PAGE + "/index.html"), StandardCharsets.UTF_8)
            .replace(
                UNSET_LANGUAGE,
                language.map(given -> "<html lang=\"" + given.tag() + "\">").orElse(UNSET_LANGUAGE))
            .replace("<!-- import map -->", "<script type=\"importmap\">" + imports + "</script>");
    index =
        new HttpReply(
            HttpReply.OK, "text/html; charset=utf-8", html.getBytes(StandardCharsets.UTF_8));
    // The editor, the equations and the figures carry their own styles. No style can load anything.
    policy =
        "default-src 'none'; script-src 'self' 'sha256-"
            + digest(imports)
            + "';"
            + " style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self';"
            + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  }

  /** The content security policy of every answer. */
  String policy() {
    return policy;
  }

  HttpReply answer(HttpCall call) throws IOException {
    String path = call.path();
    if (!Set.of("GET", "HEAD").contains(call.method())) {
      return HttpReply.notFound(call);
    } else if (path.equals("/")) {
      return index;
    }
    String resource = OWN_FILE.matcher(path).matches() ? PAGE + path : "";
    resource = libraries.getOrDefault(path, resource);
    if (resource.isEmpty() || Assets.class.getResource(resource) == null) {
      return HttpReply.notFound(call);
    }
    String extension = path.substring(path.lastIndexOf('.') + 1);
    return new HttpReply(
        HttpReply.OK, TYPES.getOrDefault(extension, "text/plain; charset=utf-8"), read(resource));
  }

  /** Finds the libraries in the jars that the build names, and gives the browser's import map. */
  private String findLibraries() throws IOException {
    Properties uplot = new Properties();
    uplot.load(
        new ByteArrayInputStream(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    String folder = "/webjars/uplot/" + uplot.getProperty("version") + "/dist/";
    libraries.put("/lib/uplot.css", LIBRARIES + folder + "uPlot.min.css");
    // The jars of the other libraries list their own modules.
    Map<String, String> modules = new TreeMap<>(Map.of("uplot", folder + "uPlot.esm.js"));
    ClassLoader loader = Assets.class.getClassLoader();
    for (URL map : Collections.list(loader.getResources("META-INF/importmap.json"))) {
      try (InputStream in = map.openStream()) {
        JsonFields listed = JsonFields.read(in.readAllBytes()).object("imports");
        listed.names().forEach(name -> modules.put(name, listed.text(name)));
      }
    }
    modules.keySet().removeIf(name -> name.endsWith("/"));
    modules.forEach((name, file) -> libraries.put("/lib/" + name + ".js", LIBRARIES + file));
    modules.replaceAll((name, file) -> "/lib/" + name + ".js");
    return JSON.std.asString(Map.of("imports", modules));
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      return Objects.requireNonNull(in, resource).readAllBytes();
    }
  }

  private static String digest(String script) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return Base64.getEncoder().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
