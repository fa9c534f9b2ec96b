package dev.sluice.spi;

import com.fasterxml.jackson.core.JsonParser;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Recognises the formats in which one chain's nodes, explorers and wallets write transactions. Thread-safe. */
public interface Importer {
    Importer NONE = new Importer() {
    };

    /** Turns the JSON objects that a submission may hold in place of hex into the wire encoding. */
    interface ReadableForm {
        Bytes transaction(JsonParser parser, String path) throws IOException;

        Bytes output(JsonParser parser, String path) throws IOException;
    }

    /**
     * Returns null if the object is in none of this chain's formats.
     *
     * @param givenChain the chain that the user named, if any
     * @throws ImportException if the object is in one of the formats, but is wrong or incomplete
     */
    default @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        return null;
    }

    /** Whether only this chain's nodes use the JSON-RPC request or response that surrounds a transaction. */
    default boolean ownsWrapper(JsonValue wrapper) {
        return false;
    }

    /**
     * Extracts the transaction from a binary container, such as a PSBT. Returns null for any other bytes.
     *
     * @throws RejectedException if the container is damaged or cut short
     * @throws ImportException if it is complete, but holds no usable transaction
     */
    default @Nullable ImportedTransaction fromContainer(Bytes bytes) {
        return null;
    }

    /** Whether the bytes start with a marker that suggests this chain. */
    default boolean hasMarker(Bytes tx) {
        return false;
    }

    /**
     * The length of the transaction that the bytes start with, which lets joined transactions be told apart. Returns 0
     * if they start with none, or if the chain's encoding does not say where a transaction ends.
     */
    default int lengthOfFirst(Bytes bytes) {
        return 0;
    }

    /**
     * Streams the transactions of a binary collection, such as a block. Returns false, having only peeked, for any other
     * bytes.
     *
     * @throws ImportException if the collection is damaged or cut short, after handing over what came before
     */
    default boolean readCollection(ByteSource source, @Nullable String givenChain,
            Consumer<ImportedTransaction> consumer) throws IOException {
        return false;
    }

    /** The paths that this chain's node posts events to, each with whether its events carry transactions. */
    default Map<String, Boolean> eventPaths() {
        return Map.of();
    }

    /** Why an item in a list of this chain's transactions is rightly not one, or null if it should be. */
    default @Nullable String reasonToSkip(JsonValue item) {
        return null;
    }

    default Optional<ReadableForm> readableForm() {
        return Optional.empty();
    }
}
