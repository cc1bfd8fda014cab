package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import kong.model.io.text.InputException;

/** A node or an arc of a PNML file, as messages name it. Only arcs have a source and a target. */
record PnmlElement(String file, int line, String kind, String id, String source, String target) {
  static PnmlElement node(Xml xml, String kind) {
    return new PnmlElement(xml.file(), xml.line(), kind, xml.attribute("id"), "", "");
  }

  static PnmlElement arc(Xml xml) {
    return new PnmlElement(
        xml.file(),
        xml.line(),
        "arc",
        xml.attribute("id"),
        xml.attribute("source"),
        xml.attribute("target"));
  }

  boolean isArc() {
    return kind.equals("arc");
  }

  InputException error(String fault) {
    return new InputException(file, line, this + " " + fault);
  }

  InputException unsupported(String fault) {
    return error(fault + ", which Kong cannot analyse");
  }

  @Override
  public String toString() {
    return (id.isEmpty() ? "the " + kind : kind + " " + quote(id))
        + (source.isEmpty() ? "" : " from " + quote(source))
        + (target.isEmpty() ? "" : " to " + quote(target));
  }
}
