import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.List;
import org.bouncycastle.crypto.generators.SLHDSAKeyPairGenerator;
import org.bouncycastle.crypto.params.ParametersWithContext;
import org.bouncycastle.crypto.params.SLHDSAKeyGenerationParameters;
import org.bouncycastle.crypto.params.SLHDSAParameters;
import org.bouncycastle.crypto.params.SLHDSAPublicKeyParameters;
import org.bouncycastle.crypto.signers.SLHDSASigner;

/**
 * Writes the signatures on which the SLH-DSA verifier tests itself: in each file a public key, then its signature.
 * Run {@code java -cp 'target/lib/*' tools/SignSelfTest.java} from the project's root.
 */
final class SignSelfTest {
    private static final Path FOLDER = Path.of("src/main/resources/dev/sluice/crypto/slhdsa");
    private static final byte[] CONTEXT = "sluice".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] MESSAGE = "self-test".getBytes(StandardCharsets.US_ASCII);

    public static void main(String[] args) throws IOException, GeneralSecurityException {
        SecureRandom repeatable = SecureRandom.getInstance("SHA1PRNG");
        repeatable.setSeed(MESSAGE);
        for (SLHDSAParameters set : List.of(
                SLHDSAParameters.sha2_128s, SLHDSAParameters.sha2_192s, SLHDSAParameters.sha2_256s,
                SLHDSAParameters.shake_128s, SLHDSAParameters.shake_192s, SLHDSAParameters.shake_256s)) {
            var generator = new SLHDSAKeyPairGenerator();
            generator.init(new SLHDSAKeyGenerationParameters(repeatable, set));
            var keys = generator.generateKeyPair();
            var signer = new SLHDSASigner();
            signer.init(true, new ParametersWithContext(keys.getPrivate(), CONTEXT));
            Path file = FOLDER.resolve(set.getName() + ".bin");
            Files.write(file, ((SLHDSAPublicKeyParameters) keys.getPublic()).getEncoded());
            Files.write(file, signer.generateSignature(MESSAGE), StandardOpenOption.APPEND);
        }
    }
}
