package dev.sluice.testing;

import dev.sluice.crypto.warmup.VectorModule;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Loads the Vector API before any test, as {@code Main} does: {@code --add-modules} makes the JVM print a warning. */
public final class VectorModuleLoader implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        if (VectorModule.isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules").getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            // The tests would otherwise pass on the fallback, and leave the vectors untried.
            throw new IllegalStateException(VectorModule.MISSING, e);
        }
    }
}
