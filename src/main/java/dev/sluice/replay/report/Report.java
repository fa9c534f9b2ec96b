package dev.sluice.replay.report;

import dev.sluice.replay.Change;
import dev.sluice.replay.ReplaySummary;
import java.io.IOException;

/** One form of a replay's result. Changes come one by one, as there may be more than memory holds. */
public interface Report {
    default void change(Change change) throws IOException {}

    void finish(ReplaySummary summary) throws IOException;
}
