package kong.oracle.pdr;

import java.util.Arrays;
import kong.model.bits.Bits;

/**
 * The members of a {@link BoxIndex} that meet a box, kept variable by variable. That makes it cheap
 * to ask the same of a box that differs in a few variables. It misses members that are added later.
 */
final class Selection {
  private final Domains domains;
  private final BoxIndex index;
  private final long[] all;

  /** The variables that the box constrained at first. */
  private final int[] variables;

  /** For each of those: the members that share one of its values with the box. */
  private final long[][] meeting;

  /**
   * The variable of the last query of one value, and the members that meet the box in all others.
   */
  private int open = -1;

  private long[] meetingOthers = {};

  Selection(Domains domains, BoxIndex index, long[] box) {
    this.domains = domains;
    this.index = index;
    all = index.all();
    variables = domains.constrained(box);
    meeting = new long[variables.length][];
    Arrays.setAll(meeting, i -> index.meeting(box, variables[i]));
  }

  /** The members that meet the box once each of some values is the only one of its variable. */
  long[] with(int... values) {
    long[] members = all.clone();
    for (int value : values) {
      Bits.and(members, index.column(value));
    }
    for (int i = 0; i < variables.length; i++) {
      if (!hasValueOf(values, variables[i])) {
        Bits.and(members, meeting[i]);
      }
    }
    return members;
  }

  private boolean hasValueOf(int[] values, int variable) {
    for (int value : values) {
      if (domains.variableOf(value) == variable) {
        return true;
      }
    }
    return false;
  }

  /** The number of members that share a value of a constrained variable with the box. */
  int count(int variable) {
    return Bits.count(meeting[position(variable)]);
  }

  /** Gives the box all values of a constrained variable, unless a member would then meet it. */
  boolean tryToFree(int variable) {
    if (!Bits.isEmpty(meetingAllBut(variable))) {
      return false;
    }
    meeting[position(variable)] = all;
    return true;
  }

  /** Gives a box that no member meets a value that it lacks, unless one would then meet it. */
  boolean tryToAdd(int value) {
    int variable = domains.variableOf(value);
    if (Bits.intersects(meetingAllBut(variable), index.column(value))) {
      return false;
    }
    Bits.or(meeting[position(variable)], index.column(value));
    return true;
  }

  private long[] meetingAllBut(int variable) {
    if (variable != open) {
      open = variable;
      meetingOthers = all.clone();
      for (int i = 0; i < variables.length; i++) {
        if (variables[i] != variable) {
          Bits.and(meetingOthers, meeting[i]);
        }
      }
    }
    return meetingOthers;
  }

  private int position(int variable) {
    return Arrays.binarySearch(variables, variable);
  }
}
