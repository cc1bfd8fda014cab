package kong.model.io.pnml;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * A cursor over XML elements, by local name, within the limits. The parser (Aalto) has no code to
 * process a DTD, so no entity is ever fetched or expanded.
 */
final class Xml {
  /** What happens to the text between two tags. */
  private enum Between {
    SKIP,
    NOTE,
    KEEP_UNLESS_BLANK,
    KEEP
  }

  /** The most characters of a tool's text that are looked at. */
  private static final int SAMPLE = 100;

  private final Text text;
  private final Warnings warnings;
  private final CommentMender mender;
  private final int linesBefore;
  private final XMLStreamReader parser;
  private final StringBuilder content = new StringBuilder();
  private int depth;
  private int stretch;
  private boolean passedText;
  private String childOfText = "";

  Xml(Text text, Warnings warnings) throws IOException {
    this.warnings = warnings;
    this.mender = new CommentMender(text);
    this.text = text;
    this.linesBefore = text.line() - 1;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    try {
      parser = factory.createXMLStreamReader(new BoundedReader());
    } catch (XMLStreamException e) {
      throw malformed(e, 1);
    }
  }

  /** Moves to the next child of the current element, or to that element's end and returns false. */
  boolean nextChild() throws IOException {
    return advance(Between.SKIP);
  }

  /** As {@link #nextChild}, after which {@link #passedText} tells whether text lay on the way. */
  boolean nextChildNotingText() throws IOException {
    passedText = false;
    return advance(Between.NOTE);
  }

  boolean passedText() {
    return passedText;
  }

  /** As {@link #nextChild}, adding the text on the way to {@code into} if it is short. */
  boolean nextChildWithSomeText(StringBuilder into) throws IOException {
    content.setLength(0);
    boolean child = advance(Between.KEEP_UNLESS_BLANK);
    into.append(content.length() <= SAMPLE ? content : "");
    return child;
  }

  /** As {@link #nextChild}, adding the text on the way to {@code into}, up to a name's length. */
  boolean nextChild(StringBuilder into) throws IOException {
    content.setLength(0);
    boolean child = advance(into.length() == 0 ? Between.KEEP_UNLESS_BLANK : Between.KEEP);
    int from = 0;
    while (into.length() == 0 && from < content.length() && content.charAt(from) <= ' ') {
      from++;
    }
    if (into.length() + content.length() - from > Limits.NAME) {
      throw tooLong();
    }
    into.append(content, from, content.length());
    return child;
  }

  /** The first element inside the one that {@link #text} last read, or an empty string. */
  String childOfText() {
    return childOfText;
  }

  /** Reads the current element to its end, and returns its own text. */
  String text() throws IOException {
    content.setLength(0);
    childOfText = "";
    while (advance(Between.KEEP)) {
      childOfText = childOfText.isEmpty() ? name() : childOfText;
      skip();
    }
    return content.toString();
  }

  /** Moves to the end of the current element. */
  void skip() throws IOException {
    int outer = depth - 1;
    while (depth > outer) {
      advance(Between.SKIP);
    }
  }

  private boolean advance(Between between) throws IOException {
    while (true) {
      switch (nextEvent()) {
        case XMLStreamConstants.START_ELEMENT -> {
          if (++depth > Limits.NESTING) {
            throw error(Limits.exceeded("levels of nested elements", Limits.NESTING));
          }
          return true;
        }
        case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> {
          depth--;
          return false;
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          if (between == Between.KEEP) {
            keepText();
          } else if (between == Between.NOTE) {
            passedText |= !parser.isWhiteSpace();
          } else if (between == Between.KEEP_UNLESS_BLANK
              && (content.length() > 0 || !parser.isWhiteSpace())) {
            keepText();
          }
        }
        case XMLStreamConstants.COMMENT -> {
          if (mender.hasMended()) {
            warnOfDashes();
          }
        }
        case XMLStreamConstants.ENTITY_REFERENCE ->
            throw error("the entity " + Messages.quote(name()) + " is never resolved");
        default -> {}
      }
    }
  }

  /** Counts back from the end of the comment, since the parser misplaces its start in a prolog. */
  private void warnOfDashes() throws IOException {
    String comment = parser.getText();
    int dashes = comment.indexOf(CommentMender.MARK);
    if (dashes < 0) {
      return;
    }
    try {
      int end = ((XMLStreamReader2) parser).getLocationInfo().getEndLocation().getLineNumber();
      int below = (int) comment.chars().skip(dashes).filter(c -> c == '\n').count();
      String reason = "a comment holds '--', which XML forbids; it is passed over";
      warnings.add("--", linesBefore + end - below, reason);
    } catch (XMLStreamException e) {
      throw malformed(e, 1);
    }
  }

  private int nextEvent() throws IOException {
    stretch = 0;
    try {
      return parser.next();
    } catch (XMLStreamException e) {
      throw malformed(e, parser.getLocation().getLineNumber());
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // Aalto fails in this way on the prefix xmlns, or on a DOCTYPE whose identifier is not
      // Latin-1.
      throw error("malformed XML: a name or a character that cannot stand here");
    }
  }

  private void keepText() {
    if (content.length() + parser.getTextLength() > Limits.STRETCH) {
      throw tooWide();
    }
    content.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
  }

  String name() {
    return parser.getLocalName();
  }

  /** The value without blanks around it, or an empty string if the attribute is missing. */
  String attribute(String name) {
    String value = parser.getAttributeValue(null, name);
    if (value != null && value.length() > Limits.NAME) {
      throw tooLong();
    }
    return value == null ? "" : value.trim();
  }

  int attributeCount() {
    return parser.getAttributeCount();
  }

  String attributeName(int index) {
    return parser.getAttributeLocalName(index);
  }

  String attributeValue(int index) {
    return parser.getAttributeValue(index).trim();
  }

  String file() {
    return text.file();
  }

  int line() {
    return linesBefore + parser.getLocation().getLineNumber();
  }

  InputException error(String reason) {
    return new InputException(text.file(), line(), reason);
  }

  InputException tooLong() {
    return error(Limits.exceeded("characters in a name or a number", Limits.NAME));
  }

  private InputException tooWide() {
    return new InputException(
        text.file(),
        depth == 0 ? linesBefore + 1 : line(),
        Limits.exceeded("characters in one tag, text or comment", Limits.STRETCH));
  }

  private InputException malformed(XMLStreamException e, int fallbackLine) throws IOException {
    if (e.getCause() instanceof IOException unreadable) {
      throw unreadable;
    }
    Location location = e.getLocation();
    String detail = String.valueOf(e.getMessage()).split("\n at \\[")[0];
    boolean cut = detail.contains("nd-of-input") || detail.contains("EOF");
    return new InputException(
        text.file(),
        linesBefore + Math.max(1, location == null ? fallbackLine : location.getLineNumber()),
        cut
            ? "malformed XML: the file is cut short"
            : "malformed XML: " + detail.substring(0, Math.min(detail.length(), 300)));
  }

  /** Stops the parser from buffering one endless token. */
  private final class BoundedReader extends Reader {
    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int read = text.read(into, offset, length);
      if (read > 0) {
        mender.mend(into, offset, offset + read);
        stretch += read;
      }
      if (stretch > Limits.STRETCH) {
        throw tooWide();
      }
      return read;
    }

    @Override
    public void close() {}
  }
}
