package dev.sluice.cli.option;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.files.FileEntry;
import dev.sluice.service.Context;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatorSettings;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up the outputs that the transactions of a file spend, if the settings name a node. Thread-safe. */
public final class FileLookUp implements AutoCloseable {
    // Made only when needed, as most runs have no node and should start quickly.
    private @Nullable Nodes nodes;
    private @Nullable BatchValidator validator;
    private @Nullable DirectLookUp lookUp;

    public FileLookUp(Context context) {
        Settings settings = context.settings();
        if (NodeSettings.namesNode(settings) || NodeSettings.distrustsSenders(settings)) {
            nodes = new Nodes(settings);
            validator = context.validator(Crypto.reference(), 1);
            lookUp = new DirectLookUp(settings, validator, nodes, null);
        }
    }

    /** The flags of a command that validates files. */
    public static List<Setting<?>> flags() {
        return Stream.concat(Stream.of(ValidatorSettings.THREADS, ValidatorSettings.CRYPTO),
                NodeSettings.LOOK_UP_FLAGS.stream()).toList();
    }

    /** Gives each entry of the batch with what was found for it. */
    public Function<FileEntry, DirectLookUp.Result> complete(List<FileEntry> batch) {
        if (lookUp == null) {
            return entry -> DirectLookUp.Result.asGiven(entry.read());
        }
        Iterator<DirectLookUp.Result> results = lookUp.complete(batch.stream().map(FileEntry::read).toList())
                .iterator();
        var byEntry = new IdentityHashMap<FileEntry, DirectLookUp.Result>();
        batch.forEach(entry -> byEntry.put(entry, results.next().map(entry::reassemble)));
        return entry -> Objects.requireNonNull(byEntry.get(entry));
    }

    @Override
    public void close() {
        Optional.ofNullable(nodes).ifPresent(Nodes::close);
        Optional.ofNullable(validator).ifPresent(BatchValidator::close);
    }
}
