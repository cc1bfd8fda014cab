package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import kong.model.io.text.Warnings;

/**
 * Deals with whatever a PNML file holds beside the net itself. Known decoration passes quietly.
 * Anything else could change the behaviour, so it gets a warning that names it.
 */
final class PnmlExtras {
  /** The elements and attributes, in lower case, with which editors draw and describe a net. */
  private static final Set<String> DECORATION =
      Set.of(
          ("name graphics label labels description comment comments note notes annotation"
                  + " documentation displayname position x y positionx positiony nameoffsetx"
                  + " nameoffsety markingoffsetx markingoffsety angle orientation rotation arcpath"
                  + " breakpoint tagged infiniteserver invisible player isstatic finalmarking"
                  + " finalmarkings readvariable writevariable variables")
              .split(" "));

  /** The same for the children of a net or a page: declarations, questions and notes. */
  private static final Set<String> NET_DECORATION =
      Set.of(
          ("token tokenclass definition rateparameter stategroup declaration query queries k-bound"
                  + " feature roles textbox")
              .split(" "));

  private static final List<String> QUANTITY_WORDS =
      List.of("weight", "multiplicit", "cardinality", "inscription", "marking", "token", "capacit");

  private static final List<String> ARC_KIND_WORDS =
      List.of("inhibit", "reset", "read", "test", "bidirection", "type", "kind");

  private static final Set<String> ARC_KINDS =
      Set.of("inhibitor", "inhibit", "reset", "read", "test", "clear", "both", "equal");

  /** A name with one of these words is about the drawing or the final marking. */
  private static final List<String> HARMLESS_WORDS =
      List.of("graphic", "position", "offset", "line", "font", "point", "final", "casesensitive");

  private static final Set<String> HARMLESS_VALUES = Set.of("false", "normal", "ordinary");

  private final Xml xml;
  private final Warnings warnings;

  PnmlExtras(Xml xml, Warnings warnings) {
    this.xml = xml;
    this.warnings = warnings;
  }

  /** Moves to the next child of a node or an arc, which should hold no text of its own. */
  boolean nextChild(PnmlElement owner) throws IOException {
    boolean child = xml.nextChildNotingText();
    if (xml.passedText()) {
      report("bare text", owner);
    }
    return child;
  }

  /** Passes over the current element, a child of a node, of an arc or of one of their labels. */
  void element(PnmlElement owner) throws IOException {
    if (xml.name().equals("toolspecific")) {
      toolData(owner);
      return;
    }
    if (!xml.name().equals("graphics") && !DECORATION.contains(lower(xml.name()))) {
      report("the element <" + xml.name() + ">", owner);
    }
    xml.skip();
  }

  /** Passes over a child of a net or a page, and tells whether it is known. */
  boolean netElement(PnmlElement net) throws IOException {
    boolean known = NET_DECORATION.contains(lower(xml.name()));
    known |= DECORATION.contains(lower(xml.name()));
    if (!known) {
      warnings.notUnderstood("the element <" + xml.name() + ">", xml.line(), net.toString());
    }
    xml.skip();
    return known;
  }

  /** Checks the attributes of the current element, other than those that the caller reads. */
  void attributes(PnmlElement owner, Set<String> read) {
    for (int i = 0; i < xml.attributeCount(); i++) {
      String name = xml.attributeName(i);
      if (!read.contains(name) && !DECORATION.contains(lower(name))) {
        report("the attribute " + quote(name), owner);
      }
    }
  }

  void report(String what, PnmlElement owner) {
    warnings.notUnderstood(what, owner.line(), owner);
  }

  /**
   * Passes over a {@code toolspecific} element, whose content is free. So it warns only of what
   * looks like a weight, a marking or the kind of an arc.
   *
   * @return whether the data makes its arc a read arc, as PetriObjModel's does
   */
  boolean toolData(PnmlElement owner) throws IOException {
    String tool = xml.attribute("tool");
    boolean readArc = false;
    toolAttributes(tool, owner);
    String name = "";
    StringBuilder content = new StringBuilder();
    for (int depth = 1; depth > 0; content.setLength(0)) {
      boolean child = xml.nextChildWithSomeText(content);
      String value = content.toString().trim();
      if (name.equals("informational") && owner.isArc()) {
        readArc |= value.equals("true");
      } else {
        judge(tool, name, value, owner);
      }
      name = child ? xml.name() : "";
      depth += child ? 1 : -1;
      if (child) {
        toolAttributes(tool, owner);
        // An element's value attribute says what its text would say.
        name = HARMLESS_VALUES.contains(lower(xml.attribute("value"))) ? "" : name;
      }
    }
    return readArc;
  }

  private void toolAttributes(String tool, PnmlElement owner) {
    for (int i = 0; i < xml.attributeCount(); i++) {
      String name = xml.attributeName(i);
      if (name.equals("key") || (name.equals("name") && xml.name().startsWith("prop"))) {
        judge(tool, xml.attributeValue(i), xml.attribute("value"), owner);
      } else if (!name.equals("tool") && !name.equals("version")) {
        judge(tool, name, xml.attributeValue(i), owner);
      }
    }
  }

  private void judge(String tool, String name, String value, PnmlElement owner) {
    String word = lower(name);
    boolean suspect =
        has(word, QUANTITY_WORDS)
            || word.contains("inhibit")
            || (owner.isArc() && (has(word, ARC_KIND_WORDS) || ARC_KINDS.contains(lower(value))));
    if (suspect && !has(word, HARMLESS_WORDS) && !HARMLESS_VALUES.contains(lower(value))) {
      report(quote(name.isEmpty() ? value : name) + " in the data of tool " + quote(tool), owner);
    }
  }

  private static boolean has(String name, List<String> words) {
    for (int i = 0; i < words.size() && !name.isEmpty(); i++) {
      if (name.contains(words.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
