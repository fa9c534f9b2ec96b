package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.PointLanes.Addend;
import dev.sluice.crypto.ed25519.PointLanes.Scratch;
import java.util.List;

/** Decides equations exactly, each in a lane of its own. */
final class LaneEvaluator {
    private final Scratch scratch = new Scratch();
    private final Multiples multiplesOfA = new Multiples(scratch);
    private final Addend addend = new Addend();

    /** Sets each equation's result at its index. */
    void decide(List<Equation> equations, boolean[] valid) {
        for (int from = 0; from < equations.size(); from += LANES) {
            List<Equation> lanes = equations.subList(from, Math.min(from + LANES, equations.size()));
            PointLanes sum = evaluate(lanes);
            boolean[] holds = sum.areIdentity();
            sum.doubleTimes(3);
            boolean[] holdsTimesEight = sum.areIdentity();
            for (int lane = 0; lane < lanes.size(); lane++) {
                Equation equation = lanes.get(lane);
                valid[equation.index()] = equation.cofactored() ? holdsTimesEight[lane] : holds[lane];
            }
        }
    }

    private PointLanes evaluate(List<Equation> lanes) {
        multiplesOfA.fill(new PointLanes(scratch, lanes.stream().map(Equation::a).toList()));
        var k = new Digits(lanes.stream().map(Equation::k).toList());
        var minusS = new Digits(lanes.stream().map(equation -> equation.s().negate()).toList());
        var sum = new PointLanes(scratch);
        for (int place = Digits.PLACES - 1; place >= 0; place--) {
            multiplesOfA.select(k, place, addend);
            sum.add(addend);
            if (place % 2 == 0) {
                BaseMultiples.select(minusS, place, addend);
                sum.add(addend);
            }
            if (place > 0) {
                sum.doubleTimes(Digits.BITS);
            }
        }
        new PointLanes(scratch, lanes.stream().map(Equation::r).toList()).toAddend(addend);
        sum.add(addend);
        return sum;
    }
}
