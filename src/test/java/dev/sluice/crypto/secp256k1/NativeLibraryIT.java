package dev.sluice.crypto.secp256k1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.SluiceProcess;
import fr.acinq.secp256k1.Secp256k1Exception;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeLibraryIT {
    @Test
    void loadingLeavesTheTemporaryFolderAsItWas(@TempDir Path folder) throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Path usersFile = Files.copy(Path.of("examples/bitcoin.jsonl"), temporary.resolve("secp256k1-cases.jsonl"));

        try (var verify = new SluiceProcess(folder, Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary), "verify",
                usersFile.toString())) {
            assertThat(verify.awaitExit()).isEqualTo(1);
            assertThat(verify.err()).doesNotContain("not usable");
        }
        assertThat(temporary.toFile().list()).containsExactly("secp256k1-cases.jsonl");
    }

    @Test
    void aLackOfMemoryIsNoAnswerAboutAKey() {
        NativeSecp256k1.requireRefusal(new Secp256k1Exception("secp256k1_ec_pubkey_parse failed"));

        assertThatThrownBy(() -> NativeSecp256k1.requireRefusal(new Secp256k1Exception("memory allocation failed")))
                .hasMessageContaining("out of memory");
    }
}
