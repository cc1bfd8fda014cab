package kong.lesson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import kong.draw.Box;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.draw.Figure;
import kong.draw.Label;
import kong.draw.Link;
import kong.draw.Point;
import kong.draw.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, records and collections as JSON, and leaves out the fields that are null. A {@code
 * long} becomes a string, since a JavaScript number cannot hold every count of tokens. A figure
 * becomes lists of numbers, which refer to the shapes and links that are written once, at the end.
 */
public final class JsonWriter {
  record ShapeData(
      String key,
      Enum<?> kind,
      String name,
      long tokens,
      int corner,
      Box box,
      Box bounds,
      Label label) {}

  record LinkData(
      String from,
      String to,
      Enum<?> kind,
      String path,
      String head,
      @Nullable Point dot,
      Box bounds,
      Label label) {}

  record FigureData(List<Integer> shapes, List<Integer> links) {}

  private final JsonGenerator json;
  private final Map<Shape, Integer> shapes = new LinkedHashMap<>();
  private final Map<Link, Integer> links = new LinkedHashMap<>();

  private JsonWriter(JsonGenerator json) {
    this.json = json;
  }

  /** One object with these fields, and then the fields {@code shapes} and {@code links}. */
  public static String of(Map<String, ?> fields) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      JsonWriter writer = new JsonWriter(json);
      Map<String, Object> all = new LinkedHashMap<>(fields);
      all.put("shapes", writer.shapes.keySet());
      all.put("links", writer.links.keySet());
      writer.write(all);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private void write(Object object) throws IOException, ReflectiveOperationException {
    Object value = simplified(object);
    if (value instanceof Record) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true); // The record may be private to another package.
        fields.put(component.getName(), accessor.invoke(value));
      }
      write(fields);
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        if (field.getValue() != null) {
          json.writeFieldName(field.getKey().toString());
          write(field.getValue());
        }
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item);
      }
      json.writeEndArray();
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Double coordinate) {
      json.writeNumber(Point.format(coordinate));
    } else {
      json.writeObject(value);
    }
  }

  /** The form in which the script expects a value. */
  private Object simplified(Object value) {
    if (value instanceof Figure figure) {
      return new FigureData(numbers(figure.shapes(), shapes), numbers(figure.links(), links));
    } else if (value instanceof Shape s) {
      Vertex v = s.vertex();
      int corner = (int) Math.round(s.corner());
      return new ShapeData(
          v.key(), v.kind(), v.name(), v.tokens(), corner, s.box(), s.bounds(), s.label());
    } else if (value instanceof Link l) {
      Edge e = l.edge();
      Label weight = l.weight().orElse(new Label(List.of(), l.bounds()));
      return new LinkData(
          e.from(), e.to(), e.kind(), l.path(), l.head(), l.dot().orElse(null), l.bounds(), weight);
    } else if (value instanceof Label label) {
      return IntStream.range(0, label.lines().size())
          .mapToObj(
              i -> List.of(label.baseline(i).x(), label.baseline(i).y(), label.lines().get(i)))
          .toList();
    } else if (value instanceof Box box) {
      return List.of(box.left(), box.top(), box.width(), box.height());
    } else if (value instanceof Point point) {
      return List.of(point.x(), point.y());
    }
    return value instanceof Long || value instanceof Enum
        ? value.toString().toLowerCase(Locale.ROOT)
        : value;
  }

  private static <T> List<Integer> numbers(List<T> items, Map<T, Integer> pool) {
    return items.stream().map(item -> pool.computeIfAbsent(item, unseen -> pool.size())).toList();
  }
}
