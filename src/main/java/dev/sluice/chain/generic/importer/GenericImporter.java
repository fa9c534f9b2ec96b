package dev.sluice.chain.generic.importer;

import com.fasterxml.jackson.core.JsonParser;
import dev.sluice.chain.generic.wire.FromJson;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Importer;
import java.io.IOException;
import java.util.Optional;

/** Lets a submission spell out a generic transaction and its spent outputs as JSON objects. */
public final class GenericImporter implements Importer, Importer.ReadableForm {
    @Override
    public Optional<Importer.ReadableForm> readableForm() {
        return Optional.of(this);
    }

    @Override
    public Bytes transaction(JsonParser parser, String path) throws IOException {
        return FromJson.transaction(parser, path);
    }

    @Override
    public Bytes output(JsonParser parser, String path) throws IOException {
        return FromJson.output(parser, path);
    }
}
