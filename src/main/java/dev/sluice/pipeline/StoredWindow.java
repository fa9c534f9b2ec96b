package dev.sluice.pipeline;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.dedup.ConflictDetector;
import dev.sluice.dedup.DuplicateFilter;
import dev.sluice.dedup.FingerprintWindow;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link FingerprintWindow} whose pages stand in a state store, and so commit with the verdicts that they stem from. */
final class StoredWindow {
    private static final Logger LOG = LoggerFactory.getLogger(StoredWindow.class);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(10);

    /** One use of a window, with the settings that bound it. */
    record Kind(String store, int valueBytes, Setting<Duration> window, Setting<Integer> memory) {
        StoreBuilder<KeyValueStore<Long, byte[]>> builder(TopologyNames names, Map<String, String> changelog) {
            return Stores
                    .keyValueStoreBuilder(Stores.inMemoryKeyValueStore(names.of(store)), Serdes.Long(),
                            Serdes.ByteArray())
                    .withLoggingEnabled(changelog);
        }
    }

    static final Kind REPEATS = new Kind("repeats", DuplicateFilter.VALUE_BYTES, PipelineSettings.REPEATS_WINDOW,
            PipelineSettings.REPEATS_MEMORY);
    static final Kind CLAIMS = new Kind("claimed", ConflictDetector.VALUE_BYTES, PipelineSettings.CONFLICTS_WINDOW,
            PipelineSettings.CONFLICTS_MEMORY);

    private final Kind kind;
    private final FingerprintWindow window;
    private long nextWarning;

    StoredWindow(Kind kind, Settings settings, TopologyNames names, ProcessingContext context) {
        KeyValueStore<Long, byte[]> store = context.getStateStore(names.of(kind.store()));
        this.kind = kind;
        this.window = new FingerprintWindow(kind.valueBytes(),
                new FingerprintWindow.Bounds(settings.get(kind.window()), settings.get(kind.memory())), store::put);
        try (KeyValueIterator<Long, byte[]> pages = store.all()) {
            pages.forEachRemaining(page -> window.restore(page.key, page.value));
        }
    }

    FingerprintWindow window() {
        return window;
    }

    void save(long now) {
        window.save(now).filter(_ -> now >= nextWarning).ifPresent(age -> {
            nextWarning = now + WARNING_INTERVAL.toMillis();
            LOG.warn("At this rate {} holds only {} s of {}; raise the one or lower the other", kind.memory().key(),
                    age.toSeconds(), kind.window().key());
        });
    }
}
