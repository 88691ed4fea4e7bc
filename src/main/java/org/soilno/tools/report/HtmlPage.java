package org.soilno.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A self-contained HTML page, whose pictures D3 draws. */
public final class HtmlPage {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  private HtmlPage() {}

  /** A model against measurements. */
  public static String evaluation(
      String title, List<List<String>> figures, String basis, Map<String, Object> data) {
    return of(
        "Soil NO",
        "<h1>"
            + escapeHtml4(title)
            + "</h1>\n<table>"
            + figures.stream().map(cells -> row("td", cells.stream())).collect(joining())
            + "</table>\n"
            + note(basis)
            + "<div class=\"panels\" id=\"figures\"></div>",
        new GsonBuilder().create().toJson(data),
        "evaluation.js");
  }

  /** {@code body} is HTML, and {@code json} has no '<' in it. */
  static String of(String title, String body, String json, String... scripts) {
    Map<String, String> parts =
        Map.of(
            "title",
            escapeHtml4(title),
            "body",
            body,
            "data",
            json,
            "style",
            resource("page.css"),
            "library",
            "/* D3\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js"),
            "script",
            Stream.concat(Stream.of("figures.js"), Stream.of(scripts))
                .map(HtmlPage::resource)
                .collect(joining()));
    // One pass, so that a name in a user's file is never taken for a placeholder.
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("page.html"))
        .replaceAll(m -> Matcher.quoteReplacement(requireNonNull(parts.get(m.group(1)))));
  }

  static String row(String tag, Stream<String> cells) {
    return cells
        .map(cell -> "<" + tag + ">" + escapeHtml4(cell) + "</" + tag + ">")
        .collect(joining("", "<tr>", "</tr>\n"));
  }

  /** A header and rows. On a narrow screen the table scrolls, and the page does not. */
  static String table(String id, List<List<String>> rows) {
    return "<div class=\"wide\"><table id=\""
        + id
        + "\"><thead>"
        + row("th", rows.get(0).stream())
        + "</thead><tbody>"
        + rows.stream().skip(1).map(cells -> row("td", cells.stream())).collect(joining())
        + "</tbody></table></div>\n";
  }

  static String note(String text) {
    return "<p class=\"note\">" + escapeHtml4(text) + "</p>\n";
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
