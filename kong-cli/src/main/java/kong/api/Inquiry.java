package kong.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import kong.api.AnalysisResult.StopReason;
import kong.bridge.Bridge;
import kong.bridge.Hooks;
import kong.bridge.StoredResult;
import kong.extended.ExtendedRun;
import kong.extended.ExtendedTables;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.pipeline.Analysis;
import kong.pipeline.FalseDeclarationException;
import kong.pipeline.FalseFactException;
import kong.pipeline.Phase;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.TooLargeException;
import org.jspecify.annotations.Nullable;

/** One call of an analysis. It turns the settings into what the pipeline takes. */
final class Inquiry implements PipelineListener, DoubleConsumer {
  final PetriNet source;

  /** Lacks any capacities and inhibitor arcs: see {@link #either}. */
  final Net net;

  final Budget budget;
  final PipelineOptions options;

  /** The internal results, which are kept only for a command. */
  final List<Object> details = new ArrayList<>();

  private final KongOptions settings;
  private final Hooks hooks;
  private final Budget untilCancelled;
  private double bestShare;

  Inquiry(PetriNet source, KongOptions settings) {
    this.source = source;
    this.settings = settings;
    net = settings.extendedSubject(source).plain();
    untilCancelled = settings.cancellation.budget().untilInterrupted();
    budget = freshBudget();
    hooks = settings.hooks == null ? Hooks.NONE : settings.hooks;
    options =
        new PipelineOptions(
            settings.reductions,
            hooks.strict(),
            settings.given == null ? null : settings.given.reduction,
            hooks.outside(),
            new OracleOptions(
                settings.threads, settings.seed, settings.engines, hooks.depth(), this),
            hooks.oracleTime(),
            this);
  }

  /** Runs a question, and gives each failure that is the input's fault its public form. */
  <T> T answer(Function<Inquiry, T> question) {
    try {
      return question.apply(this);
    } catch (InputException e) {
      throw KongException.badInput(e);
    } catch (FalseFactException e) {
      throw KongException.badInput(new InputException(origin(e), e.line(), "" + e.getMessage()));
    } catch (FalseDeclarationException e) {
      throw new KongException(KongException.Reason.NOT_UNIT_SAFE, e.getMessage(), e);
    } catch (TooLargeException e) {
      throw new KongException(KongException.Reason.TOO_LARGE, e.getMessage(), e);
    } catch (OutOfMemoryError | ExceptionInInitializerError e) {
      if (!Bridge.isOutOfMemory(e)) {
        throw e;
      }
      TooLargeException refusal = TooLargeException.exhausted();
      throw new KongException(KongException.Reason.TOO_LARGE, refusal.getMessage(), refusal);
    }
  }

  private String origin(FalseFactException fact) {
    String unnamed = "the given facts";
    return switch (fact.source()) {
      case EQUATIONS -> settings.given == null ? unnamed : settings.given.name;
      case KNOWN -> settings.known == null ? unnamed : settings.known.name();
      case OUTSIDE -> hooks.outsideName();
    };
  }

  /** A budget whose timeout counts from now. */
  Budget freshBudget() {
    return settings.timeout == null ? untilCancelled : untilCancelled.atMost(settings.timeout);
  }

  /** Lets a command read this internal result through the bridge. */
  <T> T keep(T detail) {
    if (settings.hooks != null) {
      details.add(detail);
    }
    return detail;
  }

  /** Answers in the first way for a place/transition net, and in the second for any other. */
  <T> T either(Supplier<T> plain, Function<ExtendedRun, T> extended) {
    if (source.isPlain) {
      return plain.get();
    }
    if (options.strict() || options.outside() != null || options.given() != null) {
      throw source.refusal("a reduction that is shown, saved or given");
    }
    try {
      return extended.apply(new ExtendedRun(source.extended, options, budget));
    } catch (ClashException clash) {
      if (settings.known == null) {
        throw clash;
      }
      throw new InputException(
          settings.known.name(), 0, "this is no result for the net: " + clash.getMessage());
    }
  }

  ReducedNet reduced() {
    if (!source.isPlain) {
      throw source.refusal();
    }
    return ReducedNet.of(net, options, budget);
  }

  @Nullable ConcurrencyRelation knownMatrix() {
    return settings.known == null ? null : settings.known.asMatrix();
  }

  Analysis<ConcurrencyRelation> matrix() {
    ConcurrencyRelation cells = knownMatrix();
    return either(
        () -> Pipeline.concurrent(net, cells, options, budget),
        run -> new ExtendedTables(run).concurrent(cells));
  }

  Analysis<Diagonal> vector() {
    // A single cell may be a matrix or a vector, which say opposite things with it.
    StoredResult known = net.placeCount() == 1 ? null : settings.known;
    Diagonal cells = known == null ? null : known.asDiagonal();
    return either(
        () -> Pipeline.dead(net, cells, options, budget),
        run -> new ExtendedTables(run).dead(cells));
  }

  StopReason stopReason(Analysis.Ending ending) {
    return switch (ending) {
      case COMPLETE -> StopReason.COMPLETE;
      case BUDGET -> untilCancelled.isSpent() ? StopReason.CANCELLED : StopReason.TIMEOUT;
      case MEMORY -> StopReason.OUT_OF_MEMORY;
      case STALLED -> StopReason.STALLED;
    };
  }

  /** Why a question with this verdict ended. */
  StopReason stopReason(Truth verdict) {
    if (verdict != Truth.UNKNOWN) {
      return StopReason.COMPLETE;
    }
    return budget.isSpent() ? stopReason(Analysis.Ending.BUDGET) : StopReason.STALLED;
  }

  @Override
  public void reduced(ReducedNet reduced) {
    keep(reduced);
    try {
      for (Hooks.Viewer viewer : hooks.viewers()) {
        viewer.view(reduced);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void progress(Phase phase, double share) {
    bestShare = Math.max(bestShare, share);
    accept(bestShare);
  }

  @Override
  public void accept(double share) {
    if (settings.progress != null) {
      settings.progress.accept(share);
    }
  }
}
