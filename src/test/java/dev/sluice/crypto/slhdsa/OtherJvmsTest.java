package dev.sluice.crypto.slhdsa;

import static dev.sluice.testing.OtherJvm.FOREGROUND;
import static dev.sluice.testing.OtherJvm.MODULE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sluice.testing.OtherJvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
        assertThat(run(Compiled.class, MODULE, FOREGROUND)).contains("-bit vectors: right, unboxed");
    }

    @Test
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void soAreThoseOfAvx2() throws Exception {
        assertThat(run(Compiled.class, MODULE, FOREGROUND, "-XX:UseAVX=2")).contains("256-bit vectors: right, unboxed");
    }

    @Test
    void soAreTheNarrowest() throws Exception {
        assertThat(run(Compiled.class, MODULE, FOREGROUND, "-XX:MaxVectorSize=16"))
                .contains("128-bit vectors: right, unboxed");
    }

    @Test
    void withoutTheModuleBouncyCastleServesAndSaysSoOnce() throws Exception {
        assertThat(run(Fast.class, "-Dorg.slf4j.simpleLogger.defaultLogLevel=info")).contains("Bouncy Castle: right")
                .containsOnlyOnce(MODULE);
    }

    @Test
    void findsAModuleThatWasLoadedAtRunTime() throws Exception {
        assertThat(run(LateModule.class, "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
                .contains("-bit vectors: right").doesNotContain(MODULE);
    }

    private String run(Class<?> main, String... options) throws IOException, InterruptedException {
        return OtherJvm.run(folder, main, options);
    }

    private static String judge(SlhDsaVerifier verifier, List<SignedMessage> batch, List<SignedMessage> valid) {
        boolean right = Arrays.equals(verifier.verify(batch), Samples.expected(batch, valid));
        return verifier.description() + (right ? ": right" : ": wrong");
    }

    /** Runs all twelve sets in one JVM, before, during and after compilation. */
    static final class Compiled {
        /** A signature's own working values take about 10 KB. One boxed vector in each hash would take 50 KB more. */
        private static final int MOST_BYTES_A_SIGNATURE = 20_000;

        public static void main(String[] args) {
            SlhDsaVerifier vectors = SlhDsaVerifier.vectors();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Random random = new Random(16);
            for (int pass = 0; pass < 4; pass++) {
                List<SignedMessage> batch = Samples.halfDamaged(Samples.VALID, 18, random);
                long before = threads.getCurrentThreadAllocatedBytes();
                String result = judge(vectors, batch, Samples.VALID);
                long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / batch.size();
                if (!result.endsWith("right")) {
                    throw new AssertionError(result + " in pass " + pass);
                }
                System.out.println(result + (bytes < MOST_BYTES_A_SIGNATURE ? ", unboxed" : ", " + bytes + " bytes"));
            }
        }
    }

    static final class Fast {
        public static void main(String[] args) {
            List<SignedMessage> valid = SelfTest.samples(HashFamily.SHA2_SMALL);
            for (int pass = 0; pass < 2; pass++) {
                SlhDsaVerifier.fast().warmUp();
                System.out
                        .println(judge(SlhDsaVerifier.fast(), Samples.halfDamaged(valid, 4, new Random(pass)), valid));
            }
        }
    }

    static final class LateModule {
        public static void main(String[] args) throws ReflectiveOperationException {
            Class.forName("jdk.internal.module.Modules").getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            List<SignedMessage> valid = SelfTest.samples(HashFamily.SHA2_SMALL).subList(0, 1);
            System.out.println(SlhDsaVerifier.fast().description());
            System.out.println(judge(SlhDsaVerifier.vectors(), valid, valid));
        }
    }
}
