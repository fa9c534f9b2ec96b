package dev.sluice.testing;

import dev.sluice.crypto.warmup.VectorModule;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Loads the Vector API before any test, as some tests use the kernels directly. */
public final class VectorModuleLoader implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        // The tests would otherwise pass on the fallback, and leave the vectors untried.
        VectorModule.require();
    }
}
