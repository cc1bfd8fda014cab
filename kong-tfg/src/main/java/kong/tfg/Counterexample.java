package kong.tfg;

import java.util.List;
import kong.model.Equation;
import kong.model.Marking;
import org.jspecify.annotations.Nullable;

/**
 * A run that refutes A1, A2 or A3. Its last marking either breaks an equation, or is compatible
 * with a marking of the other net that is out of reach (A3) or is not the initial one (A2).
 *
 * @param inResidual whether it is a run of the residual net
 * @param sequence the transitions that it fires
 * @param broken the equation that its last marking breaks
 * @param compatible the marking of the other net, if no equation is broken
 */
public record Counterexample(
    boolean inResidual,
    List<Integer> sequence,
    @Nullable Equation broken,
    @Nullable Marking compatible) {}
