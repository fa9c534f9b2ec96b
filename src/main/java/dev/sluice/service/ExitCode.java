package dev.sluice.service;

/** The exit codes of the commands. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int SOME_REJECTED = 1;
    public static final int SOME_CHANGED = 1;
    public static final int NOT_WORKING = 1;
    public static final int NOT_FOUND = 1;
    public static final int COULD_NOT_RUN = 2;
    public static final int PART_MISSING = 3;

    private ExitCode() {}
}
