package dev.sluice.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The samples of the chains' own file forms. */
public final class FormSamples {
    public static final List<String> NAMES = List.of("bitcoin-esplora.json", "bitcoin-finalised.psbt.txt",
            "bitcoin-getrawtransaction-v2.json", "bsv-beef-atomic.hex", "bsv-beef-v1.hex", "bsv-beef-v2.hex",
            "bsv-ef.hex",
            "ckb-get_transaction.json", "ckb-mock-tx.json", "oasis-cli-signed-transfer.json");

    private FormSamples() {}

    public static String text(String name) {
        try {
            return Files.readString(Path.of("src/test/resources/forms", name)).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
