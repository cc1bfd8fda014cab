package kong.benchmarks.report;

/** The paper's classes of nets by reduction ratio, and two for the nets that it leaves out. */
enum ReductionClass {
  NONE("None (0)", "#8c8c8c"),
  LOW("Low (under 25%)", "#009e73"),
  FAIR("Fair (under 50%)", "#e69f00"),
  HIGH("High (50% or more)", "#0b4f9e"),
  UNKNOWN("Not reported", "#cc79a7");

  final String title;
  final String colour;

  ReductionClass(String title, String colour) {
    this.title = title;
    this.colour = colour;
  }

  static ReductionClass of(double ratio) {
    if (Double.isNaN(ratio)) {
      return UNKNOWN;
    }
    return ratio <= 0 ? NONE : ratio < 0.25 ? LOW : ratio < 0.5 ? FAIR : HIGH;
  }
}
