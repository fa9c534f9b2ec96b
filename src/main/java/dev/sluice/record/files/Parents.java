package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.core.Received;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.spi.Outpoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The outputs of earlier transactions, under the ids computed from their bytes. Fill it first, and then share it. */
public final class Parents {
    private final Map<String, SpentOutput> outputs = new HashMap<>();

    /** False if it is no transaction of a chain that has outputs. */
    public boolean add(Submission parent) {
        Outpoints links = Chains.outpoints(parent.chain(), parent.tx());
        for (int i = 0; links != null && i < links.outputs().size(); i++) {
            outputs.put(links.id() + ":" + i, links.outputs().get(i));
        }
        return links != null;
    }

    /** Fills the gaps among the spent outputs. One that a parent contradicts makes the record unreadable. */
    public Received complete(Received received) {
        if (outputs.isEmpty() || !(received instanceof Submission child)) {
            return received;
        }
        Outpoints links = Chains.outpoints(child.chain(), child.tx());
        if (links == null) {
            return received;
        }
        List<SpentOutput> spent = new ArrayList<>(child.spent());
        for (int i = 0; i < links.spends().size(); i++) {
            if (i == spent.size()) {
                spent.add(SpentOutput.MISSING);
            }
            SpentOutput own = spent.get(i);
            SpentOutput known = outputs.get(links.spends().get(i));
            if (known == null) {
                continue;
            }
            if (!own.isMissing()
                    && !(own.output().equals(known.output())
                            && (own.data().isEmpty() || own.data().equals(known.data())))) {
                return Unreadable.malformed(child.labels(), "the spent output of input " + i
                        + " is not the one that its parent has at " + links.spends().get(i));
            }
            spent.set(i, new SpentOutput(known.output(), known.data(), own.height()));
        }
        return new Submission(child.id(), child.chain(), child.network(), child.tx(), spent, child.relay());
    }

    /** The id of the transaction whose output an input spends, on a chain that has outputs. */
    public static Optional<String> idFor(Submission child, int input) {
        return Optional.ofNullable(Chains.outpoints(child.chain(), child.tx()))
                .filter(links -> input < links.spends().size())
                .map(links -> Outpoints.parentOf(links.spends().get(input)));
    }
}
