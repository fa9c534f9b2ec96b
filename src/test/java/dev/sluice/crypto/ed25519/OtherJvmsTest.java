package dev.sluice.crypto.ed25519;

import static dev.sluice.testing.OtherJvm.FOREGROUND;
import static dev.sluice.testing.OtherJvm.MODULE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sluice.crypto.ed25519.Forge.Case;
import dev.sluice.testing.OtherJvm;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** Vector width and the module's presence are fixed when a JVM starts, so each test starts one. */
@Tag("slow")
class OtherJvmsTest {
    @TempDir
    Path folder;

    @Test
    void theWidestVectorsAreRightAndUnboxedOnceCompiled() throws Exception {
        assertThat(OtherJvm.run(folder, Compiled.class, MODULE, FOREGROUND)).contains("-bit vectors: unboxed");
    }

    @Test
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void soAreThoseOfAvx2() throws Exception {
        assertThat(OtherJvm.run(folder, Compiled.class, MODULE, FOREGROUND, "-XX:UseAVX=2"))
                .contains("256-bit vectors: unboxed");
    }

    @Test
    void soAreTheNarrowest() throws Exception {
        assertThat(OtherJvm.run(folder, Compiled.class, MODULE, FOREGROUND, "-XX:MaxVectorSize=16"))
                .contains("128-bit vectors: unboxed");
    }

    @Test
    void withoutTheModuleBouncyCastleServesAndSaysSo() throws Exception {
        assertThat(OtherJvm.run(folder, Fast.class, "-Dorg.slf4j.simpleLogger.defaultLogLevel=info"))
                .contains("Bouncy Castle: true").containsOnlyOnce(MODULE);
    }

    /** Checks the results before, during and after compilation. */
    static final class Compiled {
        /** A signature's own working values take about 10 KB. One boxed vector in each product would take 50 KB more. */
        private static final int MOST_BYTES_A_SIGNATURE = 20_000;

        public static void main(String[] args) {
            Ed25519Verifier vectors = Ed25519Verifier.vectors();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            List<Case> cases = Stream.generate(new Forge(new Random(16))::any).limit(128).toList();
            for (int pass = 0; pass < 6; pass++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                if (!Arrays.equals(vectors.verify(Forge.messages(cases)), Forge.results(cases))) {
                    throw new AssertionError("wrong in pass " + pass);
                }
                long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / cases.size();
                System.out.println(vectors.description() + ": " + (bytes < MOST_BYTES_A_SIGNATURE ? "unboxed" : bytes));
            }
        }
    }

    static final class Fast {
        public static void main(String[] args) {
            Ed25519Verifier.fast().warmUp();
            System.out.println(Ed25519Verifier.fast().description() + ": " + SelfTest.passes(Ed25519Verifier.fast()));
        }
    }
}
