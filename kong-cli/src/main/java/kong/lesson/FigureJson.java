package kong.lesson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import kong.draw.Box;
import kong.draw.Figure;
import kong.draw.Label;
import kong.draw.Link;
import kong.draw.Point;
import kong.draw.Shape;

/** Writes figures as lists of numbers, then once each shape and link that the numbers stand for. */
final class FigureJson {
  private final JsonGenerator json;
  private final Map<Shape, Integer> shapes = new LinkedHashMap<>();
  private final Map<Link, Integer> links = new LinkedHashMap<>();

  FigureJson(JsonGenerator json) {
    this.json = json;
  }

  void figure(String field, Figure figure) throws IOException {
    json.writeObjectFieldStart(field);
    numbers("shapes", figure.shapes(), shapes);
    numbers("links", figure.links(), links);
    json.writeEndObject();
  }

  private <T> void numbers(String field, List<T> items, Map<T, Integer> pool) throws IOException {
    json.writeArrayFieldStart(field);
    for (T item : items) {
      json.writeNumber(pool.computeIfAbsent(item, unseen -> pool.size()));
    }
    json.writeEndArray();
  }

  /** Writes the fields {@code shapes} and {@code links}. To be called after the last figure. */
  void finish() throws IOException {
    json.writeArrayFieldStart("shapes");
    for (Shape shape : shapes.keySet()) {
      shape(shape);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("links");
    for (Link link : links.keySet()) {
      link(link);
    }
    json.writeEndArray();
  }

  private void shape(Shape shape) throws IOException {
    json.writeStartObject();
    json.writeStringField("key", shape.key());
    json.writeStringField("kind", shape.vertex().kind().name().toLowerCase(Locale.ROOT));
    json.writeStringField("name", shape.vertex().name());
    json.writeStringField("tokens", Long.toString(shape.vertex().tokens()));
    json.writeNumberField("corner", Math.round(shape.corner()));
    box("box", shape.box());
    box("bounds", shape.bounds());
    labels(List.of(shape.label()));
    json.writeEndObject();
  }

  private void link(Link link) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", link.edge().from());
    json.writeStringField("to", link.edge().to());
    json.writeStringField("kind", link.edge().kind().name().toLowerCase(Locale.ROOT));
    json.writeStringField("path", link.path());
    json.writeStringField("head", link.head());
    if (link.dot().isPresent()) {
      json.writeArrayFieldStart("dot");
      coordinates(link.dot().get().x(), link.dot().get().y());
      json.writeEndArray();
    }
    box("bounds", link.bounds());
    labels(link.weight().stream().toList());
    json.writeEndObject();
  }

  /** Each line as its x, its baseline and its text. */
  private void labels(List<Label> labels) throws IOException {
    json.writeArrayFieldStart("label");
    for (Label label : labels) {
      for (int i = 0; i < label.lines().size(); i++) {
        json.writeStartArray();
        coordinates(label.baseline(i).x(), label.baseline(i).y());
        json.writeString(label.lines().get(i));
        json.writeEndArray();
      }
    }
    json.writeEndArray();
  }

  private void box(String field, Box box) throws IOException {
    json.writeArrayFieldStart(field);
    coordinates(box.left(), box.top(), box.width(), box.height());
    json.writeEndArray();
  }

  private void coordinates(double... values) throws IOException {
    for (double value : values) {
      json.writeNumber(Point.format(value));
    }
  }
}
