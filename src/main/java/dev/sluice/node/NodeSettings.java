package dev.sluice.node;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import dev.sluice.spi.Chain;
import dev.sluice.spi.node.NodeLink;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the nodes are, and how Sluice uses them. There is no default node. */
public final class NodeSettings {
    /** Whose word counts for the outputs that a transaction spends. */
    public enum SpentOutputs {
        SENDER, NODE
    }

    /** One chain's settings. */
    record OfChain(Chain chain, NodeLink link, Setting<String> url, Optional<Setting<String>> cookie) {}

    static final List<OfChain> CHAINS = Chains.ALL.stream().sorted(Comparator.comparing(Chain::name))
            .flatMap(chain -> chain.nodeLink().stream().map(link -> of(chain, link))).toList();

    public static final Setting<String> NETWORK = new Setting<>("node-network",
            ValueType.oneOf(List.of(Submission.MAINNET, Submission.TESTNET), name -> name), Submission.MAINNET,
            "The network that the nodes are on: mainnet or testnet. A regtest or dev node is allowed under either.");
    public static final Setting<SpentOutputs> SPENT_OUTPUTS = new Setting<>("spent-outputs",
            ValueType.oneOf(SpentOutputs.class), "sender",
            "The source of spent outputs: sender trusts those in the submission, and node uses only the node and accepted parents.");
    public static final Setting<Duration> TIMEOUT = new Setting<>("node.timeout", ValueType.duration(), "5s",
            "How long a node may take to answer one batch of look-ups.");
    public static final Setting<String> INBOX = new Setting<>("inbox",
            ValueType.oneOf(List.of("auto", "true", "false"), name -> name), "auto",
            "Whether to use the inbox: true, false, or auto to use it when a node is configured.");
    public static final Setting<Duration> INBOX_WAIT = new Setting<>("inbox.wait", ValueType.duration(), "30s",
            "How long a record may wait for its parent or for the node.");
    public static final Setting<Integer> INBOX_MEMORY = new Setting<>("inbox.memory",
            ValueType.size(1 << 16, 2_000 << 20), "16MiB",
            "The heap for records that wait in the inbox, for each partition. When it is full, the oldest stop waiting.");
    public static final Setting<Integer> INBOX_CACHE = new Setting<>("inbox.cache",
            ValueType.size(1 << 16, 2_000 << 20), "32MiB",
            "The heap for the outputs of recently accepted transactions, on each instance.");
    public static final Setting<Duration> FORWARD_RETRY = new Setting<>("forward.retry", ValueType.durationOrOff(),
            "10m",
            "How long to retry a transaction after a temporary refusal by the node, or off.");
    public static final Setting<Duration> INGEST_POLL = new Setting<>("ingest.poll", ValueType.duration(), "1s",
            "How often ingest lists the mempool of a node that has no feed.");

    /** The flags of a command that calls nodes. */
    public static final List<Setting<?>> FLAGS = Stream
            .of(CHAINS.stream().map(OfChain::url), CHAINS.stream().flatMap(each -> each.cookie().stream()),
                    Stream.of(NETWORK))
            .<Setting<?>>flatMap(settings -> settings).toList();
    /** The flags of a command that looks spent outputs up. */
    public static final List<Setting<?>> LOOK_UP_FLAGS = Stream
            .<Setting<?>>concat(FLAGS.stream(), Stream.of(SPENT_OUTPUTS)).toList();
    public static final List<Setting<?>> FEEDS = CHAINS.stream().flatMap(each -> each.link().feed().stream())
            .<Setting<?>>map(NodeLink.Feed::address).toList();
    public static final List<Setting<?>> ALL = Stream.of(LOOK_UP_FLAGS, FEEDS,
            List.<Setting<?>>of(TIMEOUT, INBOX, INBOX_WAIT, INBOX_MEMORY, INBOX_CACHE, FORWARD_RETRY, INGEST_POLL))
            .flatMap(List::stream).toList();

    private NodeSettings() {}

    private static OfChain of(Chain chain, NodeLink link) {
        String name = chain.name();
        return new OfChain(chain, link,
                new Setting<>(name + "-node", ValueType.text(), "", "The URL of the " + name + " node."),
                Optional.of(new Setting<>(name + "-cookie", ValueType.text(), "",
                        "The path of the " + name + " node's cookie file, in place of a password in its URL."))
                        .filter(_ -> link.hasCookie()));
    }

    public static boolean distrustsSenders(Settings settings) {
        return settings.get(SPENT_OUTPUTS) == SpentOutputs.NODE;
    }

    /** Whether the settings cannot be honoured without the inbox. */
    public static boolean requiresInbox(Settings settings) {
        if (settings.get(INBOX).equals("false") && distrustsSenders(settings)) {
            throw new SettingException("spent-outputs=node needs the inbox, but inbox is false");
        }
        return settings.get(INBOX).equals("true") || distrustsSenders(settings);
    }

    public static boolean wantsInbox(Settings settings) {
        return requiresInbox(settings) || (settings.get(INBOX).equals("auto") && namesNode(settings));
    }

    public static boolean namesNode(Settings settings, String chain) {
        return CHAINS.stream()
                .anyMatch(each -> each.chain().name().equals(chain) && !settings.get(each.url()).isEmpty());
    }

    public static boolean namesNode(Settings settings) {
        return CHAINS.stream().anyMatch(each -> !settings.get(each.url()).isEmpty());
    }
}
