package dev.sluice.crypto.warmup;

import org.slf4j.LoggerFactory;

/** Loads the Vector API when it is first needed. That takes time, which a short run should not spend. */
public final class VectorModule {
    public static final String MISSING = "vectors need Java to be started with --add-modules=jdk.incubator.vector";

    private static final boolean PRESENT = load();

    private VectorModule() {}

    /** Must be called before any class that uses vectors is loaded. */
    public static boolean isPresent() {
        return PRESENT;
    }

    public static void require() {
        if (!PRESENT) {
            throw new IllegalStateException(MISSING);
        }
    }

    /**
     * Sluice's own jar may load the module, by an export in its manifest. With {@code --add-modules} instead, the JVM
     * would print a warning at every start, and ignore the launcher's cache.
     */
    private static boolean load() {
        if (isLoaded()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules").getMethod("loadModule", String.class).invoke(null,
                    "jdk.incubator.vector");
            return isLoaded();
        } catch (ReflectiveOperationException _) {
            LoggerFactory.getLogger(VectorModule.class)
                    .warn("SLH-DSA and Ed25519 run on Bouncy Castle, several times slower: " + MISSING);
            return false;
        }
    }

    /** Asks the class loader, as a module that was loaded at run time is not in the boot layer. */
    private static boolean isLoaded() {
        try {
            Class.forName("jdk.incubator.vector.VectorShape", false, ClassLoader.getPlatformClassLoader());
            return true;
        } catch (ClassNotFoundException _) {
            return false;
        }
    }
}
