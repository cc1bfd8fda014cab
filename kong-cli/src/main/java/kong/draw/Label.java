package kong.draw;

import java.util.ArrayList;
import java.util.List;

/** A name broken into short lines, with the room it takes in a sans-serif font. */
public record Label(List<String> lines, Box box) {
  static final double FONT_SIZE = 15;
  static final double LINE_HEIGHT = 17;
  private static final int LINE_LENGTH = 16;
  private static final int MOST_LINES = 3;

  /** Centred on the origin. A name too long for three lines loses its middle. */
  static Label of(String name) {
    int[] text = printable(name).codePoints().toArray();
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < text.length; ) {
      if (lines.size() == MOST_LINES - 1 && text.length - start > LINE_LENGTH + 2) {
        lines.add("…" + new String(text, text.length - LINE_LENGTH, LINE_LENGTH));
        break;
      }
      int end = lineEnd(text, start);
      lines.add(new String(text, start, end - start).strip());
      start = end;
    }
    double width = lines.stream().mapToDouble(Label::width).max().orElse(0);
    return new Label(lines, new Box(new Point(0, 0), width, lines.size() * LINE_HEIGHT));
  }

  private static int lineEnd(int[] text, int start) {
    if (text.length - start <= LINE_LENGTH + 2) {
      return text.length;
    }
    for (int end = start + LINE_LENGTH; end > start + LINE_LENGTH / 3; end--) {
      if (" _-.…".indexOf(text[end - 1]) >= 0) {
        return end;
      }
    }
    return start + LINE_LENGTH;
  }

  /** The text with a space for each character that XML, DOT or TeX cannot hold. */
  static String printable(String text) {
    StringBuilder clean = new StringBuilder();
    text.codePoints()
        .map(c -> Character.isISOControl(c) || c == 0xFFFE || c == 0xFFFF ? ' ' : c)
        .map(c -> Character.getType(c) == Character.SURROGATE ? ' ' : c)
        .forEach(clean::appendCodePoint);
    return clean.toString();
  }

  /** The width is overestimated, because the viewer chooses the font. */
  static double width(String line) {
    return FONT_SIZE * line.codePoints().mapToDouble(Label::ems).sum();
  }

  private static double ems(int c) {
    if (c >= 0x2E80 || "mwMW@%…".indexOf(c) >= 0) {
      return 1;
    }
    return " ijlftrI.,:;'!|()".indexOf(c) >= 0 ? 0.38 : Character.isUpperCase(c) ? 0.73 : 0.62;
  }

  Label at(Point centre) {
    return new Label(lines, new Box(centre, box.width(), box.height()));
  }

  /** The middle of the baseline of a line. */
  public Point baseline(int line) {
    return new Point(box.centre().x(), box.top() + line * LINE_HEIGHT + 13.5);
  }
}
