package kong.oracle.saturation;

import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.RelationNode;
import kong.oracle.mdd.ResourceUsage;
import kong.oracle.mdd.Saturator;
import kong.oracle.mdd.order.DiagramSifting;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * One saturation in a {@link Race}. At each milestone it is ranked, and if it does well it looks
 * for a better way to do the same. That way enters the race from the start, beside this one, since
 * what suits a part of the markings may not suit them all.
 */
final class Entrant {
  /** The weight of the best order. More ends a well-judged race sooner, and slows other engines. */
  private static final double LEADER_FACTOR = 5;

  /**
   * Each rank scales that weight, down to a floor that sinks as the race goes on. Lower values save
   * time on poor orders, and delay one that was misjudged.
   */
  private static final double FACTOR_PER_RANK = 0.35;

  private static final double LEAST_FACTOR = 0.1;

  /** The steps before the first ranking, which costs a copy of the diagram. */
  private static final long FIRST_MILESTONE = 1 << 14;

  /** Ranks count fully from this milestone on. Earlier trust saves time, and follows more noise. */
  private static final double TRUSTED_MILESTONE = 4;

  /** From this milestone on the leader reports its 1s, which costs a pass over its diagram. */
  private static final int FIRST_REPORTED_MILESTONE = 2;

  /**
   * So many of the best entrants learn until ranks are trusted, and then the leader alone. More
   * find more orders, and split the time more ways.
   */
  private static final int LEARNERS = 2;

  /**
   * The work of sifting for each step so far, where a step takes about ten times as long. It halves
   * after each attempt that fails, down to 1. More learns more orders, and slows the leaders.
   */
  private static final int SIFTING_PER_STEP = 6;

  /** A learnt order enters if it cuts the cost to this share. A smaller gain is mostly noise. */
  private static final double WORTHWHILE_RATIO = 0.7;

  /** With more steps for each node found, fixpoints take so many rounds that delaying may pay. */
  private static final int STEPS_PER_NODE = 40;

  /** With this many it is sure to pay, and an entrant delays without starting again. */
  private static final int MOST_STEPS_PER_NODE = 150;

  /** How long a leader that is stopped may delay the end of the run to report its 1s. */
  private static final long NANOS_TO_REPORT = 200_000_000;

  private final Race race;
  private final String name;
  private final Variables variables;
  private final Race.Entry entry;
  private final TaskContext context;
  private final double handicap;
  private final int number;

  /** The first milestone at which this entrant knows more than the one that it was learnt from. */
  private final int firstLesson;

  private long earlierSteps;
  private int milestone = -1;
  private double siftingPerStep = SIFTING_PER_STEP;
  private int rank;
  private boolean stopped;
  private boolean delayed;

  Entrant(
      Race race,
      String name,
      Variables variables,
      Race.Entry entry,
      TaskContext context,
      double handicap,
      int firstLesson) {
    this.race = race;
    this.name = name;
    this.variables = variables;
    this.entry = entry;
    delayed = entry.delayed();
    this.context = context;
    this.handicap = handicap;
    this.firstLesson = firstLesson;
    number = race.standings.enter();
  }

  /** Whenever memory runs out, it starts again from the markings found, without the garbage. */
  void run() {
    Encoding encoding = variables.groups().reordered(entry.order().toArray());
    RelationNode[] events = encoding.events(variables.transitions(), context::proceed).orElse(null);
    if (events == null) {
      return;
    }
    DecisionDiagram found = DecisionDiagram.initial(encoding);
    SharedRelation shared = race.shared;
    for (boolean grew = true; grew; ) {
      try (ResourceUsage usage = new ResourceUsage(shared.heap())) {
        Saturator saturator =
            new Saturator(found, events, usage, running -> proceed(running, usage.steps()));
        if (delayed) {
          saturator.delay();
        }
        boolean finished = saturator.run();
        if (finished) {
          race.finish(saturator.snapshot(), saturator.isExact(), variables.transitions(), context);
          return;
        } else if (stopped) {
          if (!race.isOver()
              && rank == 0
              && race.wantsEarlyPairs
              && !shared.isOver()
              && shared.openCells() > 0) {
            long deadline = System.nanoTime() + NANOS_TO_REPORT;
            race.report(saturator.snapshot(), () -> System.nanoTime() - deadline < 0);
          }
          return;
        }
        earlierSteps += usage.steps();
        double before = found.logSize();
        found = saturator.snapshot();
        grew = saturator.isExact() && found.logSize() > before;
      }
    }
  }

  private boolean proceed(Saturator saturator, long steps) {
    if (earlierSteps + steps >= FIRST_MILESTONE << (milestone + 1)) {
      passMilestone(saturator, earlierSteps + steps);
    }
    if (milestone >= 0) {
      weigh();
    }
    if (saturator.mostValues() > race.mostValues || !saturator.isExact()) {
      // Every other order would meet the same token counts.
      race.report(saturator.snapshot(), context::proceed);
      race.abandon();
    }
    stopped = !context.proceed() || race.isOver();
    return !stopped;
  }

  private void weigh() {
    rank = race.standings.rankOf(number);
    double age = (milestone + race.standings.furthest()) / 2.0;
    double trust = Math.min(1, age / TRUSTED_MILESTONE);
    double least = LEAST_FACTOR / Math.max(1, age - TRUSTED_MILESTONE);
    // A newcomer must not take the core of an order that has much less left to do.
    int behind = age > TRUSTED_MILESTONE && milestone < race.standings.furthest() ? 1 : 0;
    double factor = Math.max(least, LEADER_FACTOR * Math.pow(FACTOR_PER_RANK, rank + behind));
    context.weigh(handicap * race.prospects.factor() * Math.pow(factor, trust * trust));
  }

  private void passMilestone(Saturator saturator, long steps) {
    DecisionDiagram found = saturator.snapshot();
    if (steps > MOST_STEPS_PER_NODE * found.size()) {
      delayed = true;
      saturator.delay();
    }
    milestone++;
    race.standings.post(number, found.logSize());
    weigh();
    if (milestone >= FIRST_REPORTED_MILESTONE && rank == 0 && race.wantsEarlyPairs) {
      race.prospects.observe(milestone, race.report(found, context::proceed), found.size());
    }
    if (milestone >= Math.max(1, firstLesson)
        && rank < (milestone > TRUSTED_MILESTONE ? 1 : LEARNERS)) {
      learn(found, steps);
    }
  }

  private void learn(DecisionDiagram found, long steps) {
    DiagramSifting sifting = new DiagramSifting(found, variables.graph(), context::proceed);
    sifting.improve((long) (siftingPerStep * steps));
    if (sifting.ratio() <= WORTHWHILE_RATIO) {
      enter(new Race.Entry(IntArrayList.newListWith(sifting.order()), delayed));
      return;
    }
    siftingPerStep = Math.max(1, siftingPerStep / 2);
    if (!delayed && steps > STEPS_PER_NODE * found.size()) {
      enter(new Race.Entry(entry.order(), true));
    }
  }

  private void enter(Race.Entry next) {
    if (race.admits(next)) {
      int lesson = milestone + 1;
      context.spawn(
          new Task(
              name,
              1,
              race.shared.net().placeCount(),
              own -> new Entrant(race, name, variables, next, own, 1, lesson).run()));
    }
  }
}
