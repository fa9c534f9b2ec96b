package dev.sluice.crypto.secp256k1;

import static dev.sluice.testing.OtherJvm.FOREGROUND;
import static dev.sluice.testing.OtherJvm.MODULE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sluice.testing.OtherJvm;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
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
    void withoutTheModuleTheLibraryServes() throws Exception {
        assertThat(OtherJvm.run(folder, Fast.class)).contains("libsecp256k1: true");
    }

    /** Checks the results before, during and after compilation. */
    static final class Compiled {
        /** A call's own working values take about 10 KB. One boxed vector in each product would take 20 KB more. */
        private static final int MOST_BYTES_A_CALL = 20_000;

        @SuppressWarnings("JUnitMethodInvoked") // No test runner runs in this JVM.
        public static void main(String[] args) {
            OperationVerifier vectors = OperationVerifier.vectors();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            List<Secp256k1Operation> calls = Stream.generate(new Forge(new Random(16))::any).limit(128).toList();
            List<String> expected = Forge.answers(OperationVerifier.oneByOne(Secp256k1.fast()), calls);
            for (int pass = 0; pass < 6; pass++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                if (!Forge.answers(vectors, calls).equals(expected)) {
                    throw new AssertionError("wrong in pass " + pass);
                }
                long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / calls.size();
                System.out.println(vectors.description() + ": " + (bytes < MOST_BYTES_A_CALL ? "unboxed" : bytes));
            }
            var equation = new BatchEquationTest();
            equation.holdsForValidSignaturesAndFailsWithOneBadAnywhere();
            equation.errorsThatCancelUnderKnownCoefficientsAreCaught();
            equation.equalAndOppositePointsAreAddedExactly();
            equation.aNonceWithAnOddYOrNoPointAtAllFails();
            equation.eachCallGetsItsOwnAnswerWhetherTheEquationHoldsOrFails();
        }
    }

    static final class Fast {
        public static void main(String[] args) {
            System.out
                    .println(OperationVerifier.fast().description() + ": " + SelfTest.passes(OperationVerifier.fast()));
        }
    }
}
