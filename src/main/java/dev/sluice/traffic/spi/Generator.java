package dev.sluice.traffic.spi;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
/** Makes one chain's transactions. Thread-safe, and keeps no state. */
public interface Generator {
    /** The chain's name, as submissions have it. */
    String chain();

    Set<Reason> faults();

    /** An unlabelled transaction that the default policy rejects for exactly this fault, or accepts if it is null. */
    Submission make(Draw draw, @Nullable Reason fault);

    /** Two good transactions that spend one coin, or none if it can't make them. */
    default List<Submission> rivals(Draw draw) {
        return List.of();
    }
}
