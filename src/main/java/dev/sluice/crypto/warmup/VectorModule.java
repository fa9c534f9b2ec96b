package dev.sluice.crypto.warmup;

/** Whether this JVM has the Vector API. */
public final class VectorModule {
    public static final String MISSING = "vectors need Java to be started with --add-modules=jdk.incubator.vector";

    private VectorModule() {}

    /** Asks the class loader, as a module that was loaded at run time is not in the boot layer. */
    public static boolean isPresent() {
        try {
            Class.forName("jdk.incubator.vector.VectorShape", false, VectorModule.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    public static void require() {
        if (!isPresent()) {
            throw new IllegalStateException(MISSING);
        }
    }
}
