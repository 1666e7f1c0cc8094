package convene.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import convene.cases.Case;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A case taken apart, so that a peer can be asked the same.
 *
 * @param ids of the nodes of each node argument
 * @param arguments the numbers and the config that follow those
 */
record Question(Case source, List<List<String>> ids, JsonNode arguments) {
  private static final Pattern IDS = Pattern.compile("id(?: IN \\[|: )('[^]}]*')");
  private static final JsonMapper CYPHER_MAPS =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();

  static Question of(Case source) {
    List<List<String>> ids =
        IDS.matcher(source.query())
            .results()
            .map(found -> List.of(found.group(1).replace("'", "").split(",")))
            .toList();
    try {
      return new Question(
          source,
          ids,
          CYPHER_MAPS.readTree("[" + source.arguments().replaceFirst("^([a-z]+, )*", "") + "]"));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(source.name(), e);
    }
  }

  static List<Case> sources(List<Question> questions) {
    return questions.stream().map(Question::source).toList();
  }

  String name() {
    return source.name();
  }

  String data() {
    return source.data();
  }

  String procedure() {
    return source.procedure();
  }

  String namespace() {
    return source.namespace();
  }

  /** The procedure; for routes, also the kind of graph, on which the published search depends. */
  String kind() {
    if (!namespace().equals("path")) {
      return procedure();
    }
    return procedure() + (amongStops() ? " on timetables" : " on other graphs");
  }

  boolean suitsPublished() {
    return config("minTransferTime").isMissingNode();
  }

  /** The same case for the published algorithm, with its grid where stops have places. */
  Case published() {
    return source.with(
        "algorithm: 'published'" + (amongStops() ? ", locationProperty: 'location'" : ""));
  }

  private boolean amongStops() {
    return match().contains(":Stop");
  }

  int number(int index) {
    return arguments.get(index).asInt();
  }

  JsonNode config(String key) {
    return arguments.path(arguments.size() - 1).path(key);
  }

  String type(String usual) {
    return config("relationshipTypes").path(0).asText(usual);
  }

  /** The clauses that bind the call's nodes. */
  String match() {
    return source.query().substring(0, source.query().indexOf("CALL "));
  }
}
