package dev.sluice.cli.command;

import dev.sluice.config.Setting;
import dev.sluice.service.Context;
import java.io.IOException;
import java.util.List;

/** One command. Its own options are annotated fields. */
public interface Subcommand {
    /** The settings that it also takes as flags. */
    List<Setting<?>> flags();

    /** Returns the exit code. */
    int run(Context context) throws IOException;
}
